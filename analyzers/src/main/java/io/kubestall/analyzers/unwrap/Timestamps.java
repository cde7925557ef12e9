package io.kubestall.analyzers.unwrap;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the time in the line that dates a dump, or in a log record. */
public final class Timestamps {
  private static final Pattern TIME =
      Pattern.compile(
          "(\\d{4})[-/](\\d\\d)[-/](\\d\\d)(?:T| | at )(\\d\\d):(\\d\\d):(\\d\\d)(?:[.,:](\\d{1,9}))?");

  /** Held apart, so that reading a plain dump compiles neither. */
  private static final class Stores {
    static final Pattern EPOCH = Pattern.compile("(\\d{10})\\.?(\\d{0,9})");
    static final DateTimeFormatter KIBANA =
        DateTimeFormatter.ofPattern("MMM d, uuuu '@' HH:mm:ss.SSS[SSSSSS]", Locale.US);
  }

  private Timestamps() {}

  /** The time of a log record: also as Kibana writes it, or since 1970 in any unit. */
  public static @Nullable LocalDateTime ofStamp(String stamp) {
    if (stamp.isEmpty()) {
      return null;
    }
    Matcher epoch = Stores.EPOCH.matcher(stamp);
    if (epoch.matches()) {
      return LocalDateTime.ofEpochSecond(
          Long.parseLong(epoch.group(1)), nanos(epoch.group(2)), ZoneOffset.UTC);
    }
    try {
      return stamp.contains(" @ ") ? LocalDateTime.parse(stamp, Stores.KIBANA) : lastIn(stamp);
    } catch (DateTimeException notATime) {
      return null;
    }
  }

  /** The last time in the text, as written, whatever its zone. */
  public static @Nullable LocalDateTime lastIn(String text) {
    LocalDateTime last = null;
    Matcher time = TIME.matcher(text);
    while (time.find()) {
      String fraction = time.group(7) == null ? "" : time.group(7);
      try {
        last =
            LocalDateTime.of(
                Integer.parseInt(time.group(1)),
                Integer.parseInt(time.group(2)),
                Integer.parseInt(time.group(3)),
                Integer.parseInt(time.group(4)),
                Integer.parseInt(time.group(5)),
                Integer.parseInt(time.group(6)),
                nanos(fraction));
      } catch (DateTimeException notATime) {
        last = null;
      }
    }
    return last;
  }

  private static int nanos(String fraction) {
    return Integer.parseInt(fraction + "0".repeat(9 - fraction.length()));
  }
}
