package io.kubestall.analyzers.process;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.evidence.NamedNumbers;
import io.kubestall.analyzers.evidence.Sample;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A sample of {@code name=value} lines: a control group's figures, or HotSpot's own counters. */
record Counters(Instant takenAt, Map<String, Long> values) {
  /** The first and the last sample of a type, where they lie apart. */
  record Window(Counters first, Counters last) {
    static Optional<Window> of(JvmEvidence jvm, String type) {
      return of(all(jvm, type));
    }

    static Optional<Window> of(List<Counters> all) {
      return all.size() < 2
          ? Optional.empty()
          : Optional.of(new Window(all.get(0), all.get(all.size() - 1)))
              .filter(window -> window.length().toMillis() >= 500);
    }

    Duration length() {
      return Duration.between(first.takenAt, last.takenAt);
    }

    long growth(String name) {
      return last.get(name) - first.get(name);
    }
  }

  static List<Counters> all(JvmEvidence jvm, String type) {
    var all = new ArrayList<Counters>();
    for (Sample sample : jvm.samples().of(type)) {
      if (sample.takenAt() != null) {
        all.add(parse(sample.takenAt(), sample.text()));
      }
    }
    return all;
  }

  static Optional<Counters> last(JvmEvidence jvm, String type) {
    return all(jvm, type).stream().reduce((earlier, later) -> later);
  }

  static Counters parse(Instant takenAt, String text) {
    return new Counters(takenAt, NamedNumbers.parse(text));
  }

  /** Zero where it was not recorded. */
  long get(String name) {
    return values.getOrDefault(name, 0L);
  }
}
