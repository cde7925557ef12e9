package io.kubestall.analyzers.process;

import static io.kubestall.analyzers.process.ProcessCauses.percent;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.analyzers.rules.Inquiry;
import io.kubestall.analyzers.rules.Rule;
import io.kubestall.recording.MissingEvidence;
import java.util.List;
import java.util.Optional;

/** A JVM that spends its time on garbage collection. */
final class GcThrashing implements Rule {
  private static final double WARNING = 0.3;
  private static final double CRITICAL = 0.7;
  private static final double FULL = 0.7;

  /** A concurrent collector's heap holds garbage at any moment, so more of it has to be taken. */
  private static final double FULL_WITH_GARBAGE = 0.85;

  private static final String LEAK_REMEDY =
      "Find what fills the heap with spec.memory, or raise the heap's size.";

  private static final String HEAP_UNREAD = "How full the heap is could not be read";

  private static final MissingEvidence UNSEEN =
      new MissingEvidence(
          "GcActivity",
          "NoGcEvidence",
          "Neither performance counters nor known collector threads show how much it collects, so GcThrashing was not checked",
          "Give the JVM a writable /tmp and its user a passwd entry, leave its performance counters on, and upgrade kubestall if its JDK is new.");

  @Override
  public boolean concerns(Inquiry inquiry) {
    return !inquiry.evidence().hasOnlyDumps();
  }

  @Override
  public void examine(Inquiry inquiry) {
    JvmEvidence jvm = inquiry.evidence();
    Optional<HeapUse> heap = HeapUse.of(jvm);
    Optional<GcThreads> threads = GcThreads.of(jvm);
    Optional<GcPauses> pauses =
        GcPauses.counted(jvm).or(() -> threads.flatMap(seen -> GcPauses.estimated(jvm, seen)));
    pauses
        .flatMap(
            paused ->
                heap.map(use -> paused(paused, use)).orElseGet(() -> mute(jvm, paused, threads)))
        .or(() -> threads.flatMap(seen -> outrun(jvm, seen, heap)))
        .ifPresent(inquiry::report);
    if (threads.isPresent() && threads.get().missesTheCollector(jvm)) {
      inquiry.lacks(UNSEEN);
    }
  }

  private static Optional<Finding> paused(GcPauses pauses, HeapUse heap) {
    boolean full = heap.share() >= FULL;
    // With room in the old generation, the same share is only a high rate of allocation.
    if (pauses.share() < (full ? WARNING : CRITICAL)) {
      return Optional.empty();
    }
    return finding(
        full && pauses.share() >= CRITICAL,
        pauses.summary() + (full ? ", with " + heap.fullness() : ""),
        full
            ? LEAK_REMEDY
            : "Allocate less, or give the young generation more room. An alloc profile shows where.",
        List.of(pauses.evidence(), heap.evidence()));
  }

  /** With no counters, a JVM that is too busy to answer tells nothing of its heap. */
  private static Optional<Finding> mute(
      JvmEvidence jvm, GcPauses pauses, Optional<GcThreads> threads) {
    boolean dominates = threads.filter(seen -> seen.shareOfCpu() >= CRITICAL).isPresent();
    return pauses.share() < (dominates && jvm.dumps().size() < 2 ? WARNING : CRITICAL)
        ? Optional.empty()
        : finding(
            pauses.share() >= CRITICAL && Unresponsive.isSilent(jvm),
            pauses.summary(),
            LEAK_REMEDY,
            List.of(pauses.evidence(), HEAP_UNREAD));
  }

  /** ZGC and Shenandoah hardly pause. When they cannot keep up, threads stall as they allocate. */
  private static Optional<Finding> outrun(
      JvmEvidence jvm, GcThreads threads, Optional<HeapUse> heap) {
    boolean dominates = threads.shareOfCpu() >= CRITICAL;
    boolean full =
        heap.map(use -> use.share() >= FULL_WITH_GARBAGE)
            .orElseGet(() -> dominates && Unresponsive.isSilent(jvm));
    if (threads.concurrentShare() < CRITICAL || !full) {
      return Optional.empty();
    }
    return finding(
        dominates,
        "The JVM spends "
            + percent(threads.shareOfCpu())
            + " of its CPU time on garbage collection"
            + heap.map(use -> ", with " + use.fullness()).orElse(", and does not answer"),
        LEAK_REMEDY,
        List.of(
            "The concurrent collector ran or waited for a CPU "
                + percent(threads.concurrentShare())
                + " of the time",
            heap.map(HeapUse::evidence).orElse(HEAP_UNREAD)));
  }

  private static Optional<Finding> finding(
      boolean critical, String summary, String remedy, List<String> evidence) {
    Severity severity = critical ? Severity.CRITICAL : Severity.WARNING;
    return Optional.of(
        ProcessCauses.finding(FindingKind.GC_THRASHING, severity, summary, remedy, evidence));
  }
}
