package io.kubestall.operator.policy;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/** A counter's rise per second over a sliding window. */
final class Rate {
  private record Reading(Instant at, double value) {}

  private final Duration window;
  private final Deque<Reading> readings = new ArrayDeque<>();

  Rate(Duration window) {
    this.window = window;
  }

  /** Takes a reading, and returns the rate once the readings span a window. */
  Optional<Double> add(Instant at, double value) {
    if (!readings.isEmpty() && value < readings.getLast().value()) {
      // The counter was reset.
      readings.clear();
    }
    readings.add(new Reading(at, value));
    Reading start = null;
    while (!readings.getFirst().at().isAfter(at.minus(window))) {
      start = readings.removeFirst();
    }
    if (start == null) {
      return Optional.empty();
    }
    readings.addFirst(start);
    return Optional.of(
        (value - start.value()) * 1000 / Duration.between(start.at(), at).toMillis());
  }

  Optional<Double> latest() {
    return Optional.ofNullable(readings.peekLast()).map(Reading::value);
  }
}
