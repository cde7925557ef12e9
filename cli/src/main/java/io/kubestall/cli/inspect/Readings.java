package io.kubestall.cli.inspect;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.evidence.Sample;
import io.kubestall.analyzers.render.Quantities;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The samples of one diagnostic command that could be read, oldest first. */
record Readings<T>(List<Reading<T>> all) {
  record Reading<T>(@Nullable Instant takenAt, T value) {}

  /** Shows the samples of a type, or says why there are none to show. */
  static <T> Section show(
      JvmEvidence jvm,
      String type,
      String command,
      Function<String, Optional<T>> reader,
      Function<Readings<T>, Section> view) {
    List<Sample> samples = jvm.samples().of(type);
    var all = new ArrayList<Reading<T>>();
    for (Sample sample : samples) {
      reader.apply(sample.text()).ifPresent(read -> all.add(new Reading<>(sample.takenAt(), read)));
    }
    if (!all.isEmpty()) {
      return view.apply(new Readings<>(all));
    }
    return samples.isEmpty()
        ? Skipped.notRecorded(command, jvm)
        : Skipped.because(command + " came in a form that kubestall cannot read", jvm);
  }

  T first() {
    return all.get(0).value();
  }

  T last() {
    return all.get(all.size() - 1).value();
  }

  /** The time from the first to the last; null for one sample, or without times. */
  @Nullable Long windowMillis() {
    Instant from = all.get(0).takenAt();
    Instant to = all.get(all.size() - 1).takenAt();
    return all.size() < 2 || from == null || to == null
        ? null
        : Duration.between(from, to).toMillis();
  }

  /** How much a measure grew from the first to the last; null for one sample. */
  @Nullable Long change(Function<T, @Nullable Long> measure) {
    Long before = measure.apply(first());
    Long after = measure.apply(last());
    return all.size() < 2 || before == null || after == null ? null : after - before;
  }

  static String changeHeading(@Nullable Long windowMillis) {
    return windowMillis == null
        ? ">CHANGE"
        : ">CHANGE IN " + Quantities.duration(Duration.ofMillis(windowMillis));
  }

  static String bytes(@Nullable Long bytes) {
    return bytes == null ? "-" : Quantities.bytes(bytes);
  }

  static String signedBytes(@Nullable Long change) {
    return (change != null && change > 0 ? "+" : "") + bytes(change);
  }

  static String signed(@Nullable Long change) {
    return change == null ? "-" : (change > 0 ? "+" : "") + change;
  }
}
