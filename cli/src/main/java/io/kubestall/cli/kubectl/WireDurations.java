package io.kubestall.cli.kubectl;

import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads durations as the resources spell them: {@code 90s}, {@code 1h30m}. */
final class WireDurations {
  private static final Pattern PART = Pattern.compile("(\\d{1,6}(?:\\.\\d{1,3})?)(ms|s|m|h)");

  private WireDurations() {}

  /** Takes text that the API server has validated. */
  static Duration parse(String text) {
    double millis = 0;
    for (Matcher part = PART.matcher(text); part.find(); ) {
      millis +=
          Double.parseDouble(part.group(1))
              * switch (part.group(2)) {
                case "h" -> 3_600_000;
                case "m" -> 60_000;
                case "s" -> 1000;
                default -> 1;
              };
    }
    return Duration.ofMillis(Math.round(millis));
  }
}
