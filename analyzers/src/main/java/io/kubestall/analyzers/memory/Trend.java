package io.kubestall.analyzers.memory;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.LongFunction;

/** One quantity at two or more times. */
record Trend(List<Instant> times, List<Long> values) {
  /** Two samples cannot tell a rise from a step. */
  static final int CONVINCING_SAMPLES = 3;

  private static final int MOST_STRETCHES = 3;
  private static final double SLOWEST_STRETCH = 0.25;
  private static final double SLOWEST_END = 0.5;

  long last() {
    return values.get(end());
  }

  long gain() {
    return last() - values.get(0);
  }

  Duration span() {
    return Duration.between(times.get(0), times.get(end()));
  }

  double perSecond() {
    return perSecond(0, end());
  }

  /**
   * Whether it rose all along and still does. A long series is judged in three stretches, so that
   * one dip does not hide a leak.
   */
  boolean keepsRising() {
    int stretches = Math.min(end(), MOST_STRETCHES);
    for (int i = 1; i <= stretches; i++) {
      double rate = perSecond((i - 1) * end() / stretches, i * end() / stretches);
      if (rate <= 0 || rate < perSecond() * (i == stretches ? SLOWEST_END : SLOWEST_STRETCH)) {
        return false;
      }
    }
    return true;
  }

  /** When a rising quantity will reach a limit, counted from the last sample. */
  Duration until(long limit) {
    return Duration.ofSeconds((int) (Math.max(0, limit - last()) / perSecond()));
  }

  /** The first and the last few values, as {@code 1, 2, 3}. */
  String describe(LongFunction<String> unit) {
    List<String> all = values.stream().map(unit::apply).toList();
    return all.size() <= 5
        ? String.join(", ", all)
        : all.get(0) + ", ..., " + String.join(", ", all.subList(all.size() - 3, all.size()));
  }

  private int end() {
    return values.size() - 1;
  }

  private double perSecond(int from, int to) {
    long millis = Math.max(1, Duration.between(times.get(from), times.get(to)).toMillis());
    return (values.get(to) - values.get(from)) * 1000.0 / millis;
  }
}
