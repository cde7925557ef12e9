package io.kubestall.analyzers.report;

import io.kubestall.recording.MissingEvidence;
import java.time.LocalDateTime;
import java.util.ArrayList;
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
    var sorted = new ArrayList<>(findings);
    sorted.sort(Finding.WORST_FIRST);
    findings = List.copyOf(sorted);
  }

  /** The top finding, if it is above Info. */
  public Optional<Finding> cause() {
    return findings.isEmpty() || findings.get(0).severity() == Severity.INFO
        ? Optional.empty()
        : Optional.of(findings.get(0));
  }

  public Verdict verdict() {
    if (cause().isEmpty()) {
      return dumps.isEmpty() || doubt().isPresent() ? Verdict.INCONCLUSIVE : Verdict.HEALTHY;
    }
    return findings.get(0).severity() == Severity.CRITICAL ? Verdict.STALLED : Verdict.DEGRADED;
  }

  public String summary() {
    return cause().isPresent() ? findings.get(0).summary() : summaryWithoutCause();
  }

  /** How many threads the judged dump has: the last whole one, or else the last. */
  public int threadCount() {
    return dumps.stream()
        .reduce((earlier, later) -> later.truncated() && !earlier.truncated() ? earlier : later)
        .map(Dump::threadCount)
        .orElse(0);
  }

  /** The gaps in the evidence in which a stall could hide: with no dump, all of them. */
  public List<MissingEvidence> doubts() {
    return missingEvidence.stream()
        .filter(gap -> dumps.isEmpty() || gap.rulesOutHealthy(dumps.size()))
        .toList();
  }

  /** What to do about what the summary says: its cause, or else the gap that leaves it in doubt. */
  public Optional<String> remedy() {
    return cause()
        .map(Finding::remedy)
        .or(() -> doubt().map(MissingEvidence::remedy))
        .filter(remedy -> !remedy.isEmpty());
  }

  private Optional<MissingEvidence> doubt() {
    return doubts().stream().findFirst();
  }

  private String summaryWithoutCause() {
    if (dumps.isEmpty()) {
      return "No thread dump to judge by" + doubt().map(gap -> ": " + gap.message()).orElse("");
    }
    if (doubt().isPresent()) {
      return "A stall cannot be ruled out: " + doubt().get().message();
    }
    return "No stall among "
        + threadCount()
        + " threads in "
        + (dumps.size() == 1 ? "1 dump" : dumps.size() + " dumps");
  }
}
