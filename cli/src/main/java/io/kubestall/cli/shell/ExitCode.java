package io.kubestall.cli.shell;

import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.JvmReport;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.analyzers.report.Verdict;

/** How the process ends. Of several that apply, the one declared first wins. */
public enum ExitCode {
  ERROR(1),
  DEADLOCK(2),
  STALLED(3),
  INCONCLUSIVE(4),
  OUTDATED(10),
  // The ai commands have codes of their own.
  MISSING_KEY(2),
  NETWORK_ERROR(3),
  REFUSED_KEY(4),
  API_ERROR(5),
  OK(0);

  private final int code;

  ExitCode(int code) {
    this.code = code;
  }

  /** What a JVM's findings call for; its age is judged apart. */
  public static ExitCode of(JvmReport jvm) {
    for (Finding finding : jvm.findings()) {
      if (finding.kind() == FindingKind.DEADLOCK && finding.severity() != Severity.INFO) {
        return DEADLOCK;
      }
    }
    if (jvm.verdict() == Verdict.STALLED) {
      return STALLED;
    }
    return jvm.verdict() == Verdict.INCONCLUSIVE ? INCONCLUSIVE : OK;
  }

  public int code() {
    return code;
  }

  public ExitCode or(ExitCode other) {
    return compareTo(other) <= 0 ? this : other;
  }
}
