package io.kubestall.analyzers.report;

import io.kubestall.recording.MissingEvidence;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The conclusions about one JVM, its worst finding first. */
public record JvmReport(
    @Nullable Long pid,
    String name,
    List<Dump> dumps,
    List<Finding> findings,
    List<MissingEvidence> missingEvidence,
    boolean partial) {

  /** One of the thread dumps that it was judged by. */
  public record Dump(@Nullable LocalDateTime takenAt, int threadCount, boolean truncated) {}

  public JvmReport {
    findings = findings.stream().sorted(Finding.WORST_FIRST).toList();
  }

  /** The top finding, if it is above Info. */
  public Optional<Finding> cause() {
    return findings.stream().filter(finding -> finding.severity() != Severity.INFO).findFirst();
  }

  public Verdict verdict() {
    return cause()
        .map(top -> top.severity() == Severity.CRITICAL ? Verdict.STALLED : Verdict.DEGRADED)
        .orElse(dumps.isEmpty() ? Verdict.INCONCLUSIVE : Verdict.HEALTHY);
  }

  public String summary() {
    return cause().map(Finding::summary).orElseGet(this::summaryWithoutCause);
  }

  private String summaryWithoutCause() {
    if (dumps.isEmpty()) {
      return "No thread dump to judge by"
          + missingEvidence.stream().findFirst().map(gap -> ": " + gap.message()).orElse("");
    }
    return "No stall among "
        + dumps.get(dumps.size() - 1).threadCount()
        + " threads in "
        + (dumps.size() == 1 ? "1 dump" : dumps.size() + " dumps");
  }
}
