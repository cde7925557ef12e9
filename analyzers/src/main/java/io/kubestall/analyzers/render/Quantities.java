package io.kubestall.analyzers.render;

import java.time.Duration;

/** Numbers with their units, the same in every locale. */
public final class Quantities {
  private static final String PREFIXES = "KMGTPE";

  private Quantities() {}

  /** {@code 1 dump}, {@code 3 dumps}. */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  public static String bytes(long bytes) {
    double value = Math.abs((double) bytes);
    int prefix = -1;
    for (; value >= 1024; value /= 1024) {
      prefix++;
    }
    return prefix < 0
        ? bytes + " B"
        : (bytes < 0 ? "-" : "") + tenths(value) + " " + PREFIXES.charAt(prefix) + "iB";
  }

  public static String duration(Duration duration) {
    long millis = duration.toMillis();
    if (millis < 1000) {
      return millis + " ms";
    }
    if (duration.toMinutes() < 2) {
      return tenths(millis / 1000.0) + " s";
    }
    return duration.toHours() < 2 ? duration.toMinutes() + " min" : duration.toHours() + " h";
  }

  /** As Kubernetes spells a duration, for programs: {@code 45s}, {@code 1h30m}. */
  public static String wire(Duration duration) {
    String text =
        part(duration.toHours(), "h")
            + part(duration.toMinutesPart(), "m")
            + part(duration.toSecondsPart(), "s")
            + part(duration.toMillisPart(), "ms");
    return text.isEmpty() ? "0s" : text;
  }

  public static String percent(double percent) {
    return tenths(percent) + "%";
  }

  private static String part(long amount, String unit) {
    return amount == 0 ? "" : amount + unit;
  }

  private static String tenths(double value) {
    long tenths = Math.round(value * 10);
    return tenths / 10 + "." + tenths % 10;
  }
}
