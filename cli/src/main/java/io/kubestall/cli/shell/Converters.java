package io.kubestall.cli.shell;

import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Readers for the values of flags. */
public final class Converters {
  private Converters() {}

  /** {@code 500ms}, {@code 1.5s}, {@code 2m}, {@code 1h}, or a bare number of seconds. */
  public static final class ToDuration implements ITypeConverter<Duration> {
    @Override
    public Duration convert(String text) {
      Matcher parts =
          Pattern.compile("(\\d{1,6}(?:[.,]\\d{1,9})?|\\.\\d{1,9}) ?(ms|s|m|min|h|)")
              .matcher(text.strip().toLowerCase(Locale.ROOT));
      if (!parts.matches()) {
        throw new TypeConversionException("'" + text + "' is not a time such as 500ms, 2s or 1m");
      }
      long unit =
          switch (parts.group(2)) {
            case "ms" -> 1;
            case "m", "min" -> 60_000;
            case "h" -> 3_600_000;
            default -> 1000;
          };
      long millis = Math.round(Double.parseDouble(parts.group(1).replace(',', '.')) * unit);
      if (millis == 0) {
        throw new TypeConversionException("the time has to be 1ms or more");
      }
      return Duration.ofMillis(millis);
    }
  }

  /** A whole number from 1. */
  public static final class ToPositive implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      return atLeast(1, text);
    }
  }

  /** A whole number from 0. */
  public static final class ToNatural implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      return atLeast(0, text);
    }
  }

  private static int atLeast(int least, String text) {
    if (!text.matches("\\d{1,9}") || Integer.parseInt(text) < least) {
      throw new TypeConversionException("'" + text + "' is not a whole number from " + least);
    }
    return Integer.parseInt(text);
  }
}
