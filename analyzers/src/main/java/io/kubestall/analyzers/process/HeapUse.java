package io.kubestall.analyzers.process;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.jcmd.HeapInfo;
import io.kubestall.analyzers.memory.HeapLimit;
import io.kubestall.analyzers.render.Quantities;
import io.kubestall.recording.Layout;
import java.util.Comparator;
import java.util.Optional;

/** How full the old generation is, or the whole heap where the JVM tells of no generations. */
record HeapUse(String part, long usedBytes, long maxBytes) {
  private static final String OLD = "old generation";

  static Optional<HeapUse> of(JvmEvidence jvm) {
    return Counters.last(jvm, Layout.PERF_COUNTERS)
        .map(
            counters ->
                new HeapUse(
                    OLD,
                    counters.get("sun.gc.generation.1.space.0.used"),
                    counters.get("sun.gc.generation.1.space.0.maxCapacity")))
        .filter(use -> use.maxBytes > 0)
        .or(() -> HeapLimit.of(jvm.samples()).flatMap(limit -> printed(jvm, limit)));
  }

  /** The emptiest look holds the least garbage. */
  private static Optional<HeapUse> printed(JvmEvidence jvm, long limit) {
    return jvm.samples().of("gc-heap-info").stream()
        .flatMap(sample -> HeapInfo.read(sample.text()).stream())
        .map(heap -> printed(heap, limit))
        .min(Comparator.comparingDouble(HeapUse::share));
  }

  /** The old generation's limit is not printed. By default it is two thirds of the heap's. */
  private static HeapUse printed(HeapInfo heap, long limit) {
    return heap.generations().stream()
        .filter(generation -> generation.name().equals("old"))
        .map(
            old -> new HeapUse(OLD, old.usedBytes(), Math.max(old.committedBytes(), limit / 3 * 2)))
        .findFirst()
        .orElse(new HeapUse("heap", heap.usedBytes(), limit));
  }

  double share() {
    return maxBytes <= 0 ? 0 : (double) usedBytes / maxBytes;
  }

  String fullness() {
    return "the " + part + " " + ProcessCauses.percent(share()) + " full";
  }

  String evidence() {
    return "The %s holds %s of %s"
        .formatted(part, Quantities.bytes(usedBytes), Quantities.bytes(maxBytes));
  }
}
