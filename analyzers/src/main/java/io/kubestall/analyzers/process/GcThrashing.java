package io.kubestall.analyzers.process;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.render.Quantities;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.recording.Layout;
import java.util.List;
import java.util.Optional;

/** A JVM that spends its time in pauses for garbage collection. */
final class GcThrashing {
  private static final double WARNING = 0.3;
  private static final double CRITICAL = 0.7;

  /** One long pause may be chance, and a large heap has time for few within the window. */
  private static final int FEWEST_PAUSES = 2;

  private static final double FULL = 0.7;

  private GcThrashing() {}

  static Optional<Finding> find(JvmEvidence jvm) {
    return Counters.Window.of(jvm, Layout.PERF_COUNTERS).flatMap(GcThrashing::find);
  }

  private static Optional<Finding> find(Counters.Window window) {
    double ticks = 0;
    long pauses = 0;
    for (int collector = 0; collector < 4; collector++) {
      ticks += window.growth("sun.gc.collector." + collector + ".time");
      pauses += window.growth("sun.gc.collector." + collector + ".invocations");
    }
    long frequency = window.last().get("sun.os.hrt.frequency");
    double share =
        frequency <= 0 ? 0 : Math.min(1, ticks / frequency * 1000 / window.length().toMillis());
    long used = window.last().get("sun.gc.generation.1.space.0.used");
    long capacity = window.last().get("sun.gc.generation.1.space.0.maxCapacity");
    boolean full = capacity > 0 && used >= FULL * capacity;
    // With room in the old generation, the same share is only a high rate of allocation.
    if (pauses < FEWEST_PAUSES || share < (full ? WARNING : CRITICAL)) {
      return Optional.empty();
    }
    return Optional.of(
        ProcessCauses.finding(
            FindingKind.GC_THRASHING,
            full && share >= CRITICAL ? Severity.CRITICAL : Severity.WARNING,
            "The JVM spends "
                + ProcessCauses.percent(share)
                + " of its time paused for garbage collection"
                + (full
                    ? ", with the old generation "
                        + ProcessCauses.percent((double) used / capacity)
                        + " full"
                    : ""),
            full
                ? "Find what fills the heap with spec.memory, or raise the heap's size."
                : "Allocate less, or give the young generation more room. An alloc profile shows where.",
            List.of(
                pauses + " pauses in " + Quantities.duration(window.length()),
                "The old generation holds "
                    + Quantities.bytes(used)
                    + " of "
                    + Quantities.bytes(capacity))));
  }
}
