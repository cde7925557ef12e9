package io.kubestall.api;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.regex.Pattern;

/** Durations as Kubernetes writes them: {@code 2s}, {@code 1m30s}, {@code 1.5h}. */
public final class Durations {
  private static final String PART = "([0-9]{1,6}(\\.[0-9]{1,3})?)(ms|s|m|h)";
  static final String PATTERN = "^(" + PART + ")+$";
  static final int MAX_LENGTH = 24;

  private static final Pattern PARTS = Pattern.compile(PART);
  private static final Pattern WHOLE = Pattern.compile(PATTERN);

  private Durations() {}

  /** Reads any text that the resources' schemas accept as a duration. */
  public static Duration parse(String text) {
    if (text.length() > MAX_LENGTH || !WHOLE.matcher(text).matches()) {
      throw new IllegalArgumentException(
          "'" + text + "' is not a duration such as 500ms, 2s or 1m30s");
    }
    return PARTS
        .matcher(text)
        .results()
        .map(
            part ->
                unit(part.group(3))
                    .multipliedBy(new BigDecimal(part.group(1)).movePointRight(3).longValueExact())
                    .dividedBy(1000))
        .reduce(Duration.ZERO, Duration::plus);
  }

  private static Duration unit(String suffix) {
    return switch (suffix) {
      case "ms" -> Duration.ofMillis(1);
      case "s" -> Duration.ofSeconds(1);
      case "m" -> Duration.ofMinutes(1);
      default -> Duration.ofHours(1);
    };
  }
}
