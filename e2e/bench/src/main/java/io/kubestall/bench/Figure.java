package io.kubestall.bench;

import java.util.Locale;

/** A measurement beside its baseline from the same run, and the target that it is held to. */
record Figure(
    String name,
    String unit,
    double value,
    String baselineName,
    double baseline,
    String target,
    boolean met) {

  /** A figure whose target is at most a multiple of its baseline. */
  static Figure ratioAtMost(
      String name, String unit, double value, String baselineName, double baseline, double ratio) {
    String target = String.format(Locale.ROOT, "ratio at most %.2f", ratio);
    return new Figure(name, unit, value, baselineName, baseline, target, value <= ratio * baseline);
  }

  /** A figure whose target is a fixed amount; its baseline is the floor. */
  static Figure atMost(
      String name, String unit, double value, String baselineName, double baseline, double limit) {
    String target = String.format(Locale.ROOT, "at most %.2f %s", limit, unit);
    return new Figure(name, unit, value, baselineName, baseline, target, value <= limit);
  }

  String describe() {
    return String.format(
        Locale.ROOT,
        "  %s: %.2f %s%n    baseline, %s: %.2f %s; ratio %.3f; target %s: %s",
        name,
        value,
        unit,
        baselineName,
        baseline,
        unit,
        value / baseline,
        target,
        met ? "met" : "MISSED");
  }
}
