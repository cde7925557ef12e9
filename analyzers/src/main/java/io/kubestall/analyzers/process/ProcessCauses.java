package io.kubestall.analyzers.process;

import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.analyzers.rules.Rule;
import java.util.List;

/** The rules that need no thread dump. */
public final class ProcessCauses {
  /** What slows a JVM comes before the rules that ask whether it was slowed. */
  public static final List<Rule> IN_ORDER =
      List.of(
          new Crashed(),
          new GcThrashing(),
          new CpuThrottled(),
          new Unresponsive(),
          new NoisyNeighbour(),
          new UnseenByKernel());

  private ProcessCauses() {}

  /** A finding about the process as a whole, with no thread to blame. */
  static Finding finding(
      FindingKind kind, Severity severity, String summary, String remedy, List<String> evidence) {
    return new Finding(kind, severity, summary, List.of(), 0, null, remedy, evidence);
  }

  static String percent(double share) {
    return Math.round(share * 100) + "%";
  }
}
