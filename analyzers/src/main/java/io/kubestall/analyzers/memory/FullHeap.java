package io.kubestall.analyzers.memory;

import io.kubestall.analyzers.evidence.Samples;
import io.kubestall.analyzers.jcmd.HeapInfo;
import io.kubestall.analyzers.render.Quantities;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.Severity;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Without a series of histograms a leak cannot be shown, but a heap that stays full is a hint. */
final class FullHeap {
  private static final double TOO_FULL = 0.8;

  /** Garbage counts towards the use of the whole heap, so more of it has to be taken. */
  private static final double TOO_FULL_WITH_GARBAGE = 0.9;

  private FullHeap() {}

  static Optional<Finding> find(Samples samples, Series<Histogram> histograms) {
    if (histograms.size() > 0) {
      long live = histograms.last().bytes();
      return HeapLimit.of(samples)
          .flatMap(max -> hint("After a full collection the heap is", live, max, TOO_FULL));
    }
    Series<Generations> counters = Series.of(samples.of("perf-counters"), Generations::read);
    if (counters.size() > 0) {
      Generations last = counters.last();
      long least = Collections.min(counters.trend(Generations::oldUsedBytes).values());
      return last.oldCollections() == 0
          ? Optional.empty()
          : hint(
              "Despite collections the old generation stays", least, last.oldMaxBytes(), TOO_FULL);
    }
    Series<HeapInfo> heaps = Series.of(samples.of("gc-heap-info"), HeapInfo::read);
    if (heaps.size() < 2) {
      return Optional.empty();
    }
    long least = Collections.min(heaps.trend(HeapInfo::usedBytes).values());
    return HeapLimit.of(samples)
        .flatMap(max -> hint("The heap stays", least, max, TOO_FULL_WITH_GARBAGE));
  }

  private static Optional<Finding> hint(String subject, long used, long max, double threshold) {
    if (used < threshold * max) {
      return Optional.empty();
    }
    return Optional.of(
        new Finding(
            FindingKind.MEMORY_LEAK,
            Severity.INFO,
            "%s %s full; set `spec.memory` to see whether it leaks"
                .formatted(subject, Quantities.percent(100.0 * used / max)),
            List.of(),
            0,
            null,
            "Inspect again with `spec.memory: {histograms: 3, interval: 10s}`. Each histogram pauses"
                + " the JVM for a full collection. If nothing grows, raise -Xmx.",
            List.of(Quantities.bytes(used) + " used of at most " + Quantities.bytes(max))));
  }
}
