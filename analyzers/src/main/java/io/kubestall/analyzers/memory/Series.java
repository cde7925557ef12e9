package io.kubestall.analyzers.memory;

import io.kubestall.analyzers.evidence.Sample;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/** The samples of one type that have a time and can be read, each later than the one before. */
record Series<T>(List<Instant> times, List<T> values) {
  static <T> Series<T> of(List<Sample> samples, Function<String, Optional<T>> reader) {
    var byTime = new TreeMap<Instant, T>();
    for (Sample sample : samples) {
      Instant time = sample.takenAt();
      if (time != null) {
        reader.apply(sample.text()).ifPresent(value -> byTime.put(time, value));
      }
    }
    return new Series<>(List.copyOf(byTime.keySet()), List.copyOf(byTime.values()));
  }

  int size() {
    return values.size();
  }

  T last() {
    return values.get(size() - 1);
  }

  Trend trend(ToLongFunction<T> measure) {
    return new Trend(times, values.stream().map(measure::applyAsLong).toList());
  }
}
