package io.kubestall.analyzers.process;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.analyzers.rules.Inquiry;
import io.kubestall.analyzers.rules.Rule;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Runs the analyzers that need no thread dump. */
public final class ProcessCauses implements Rule {
  @Override
  public boolean concerns(Inquiry inquiry) {
    return !inquiry.evidence().hasOnlyDumps();
  }

  @Override
  public void examine(Inquiry inquiry) {
    find(inquiry.evidence()).forEach(inquiry::report);
  }

  public static List<Finding> find(JvmEvidence jvm) {
    Optional<KernelThread.Window> threads = KernelThread.Window.of(jvm);
    Optional<Finding> thrashing = GcThrashing.find(jvm);
    Optional<Finding> throttled = CpuThrottled.find(jvm);
    return Stream.of(
            Crashed.find(jvm),
            threads.flatMap(
                window ->
                    Unresponsive.find(jvm, window, thrashing.or(() -> throttled).isPresent())),
            thrashing,
            throttled,
            NoisyNeighbour.find(jvm, threads.orElse(null), throttled.isPresent()))
        .flatMap(Optional::stream)
        .toList();
  }

  /** A finding about the process as a whole, with no thread to blame. */
  static Finding finding(
      FindingKind kind, Severity severity, String summary, String remedy, List<String> evidence) {
    return new Finding(kind, severity, summary, List.of(), 0, null, remedy, evidence);
  }

  static String percent(double share) {
    return Math.round(share * 100) + "%";
  }
}
