package io.kubestall.operator.follow;

import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.Peer;
import io.kubestall.analyzers.report.Report;
import io.kubestall.analyzers.sockets.Calls;
import java.util.List;
import java.util.Optional;

/** One analysis of one pod, of all its evidence or of what had arrived. */
public record Look(Report report, Calls calls, Stage stage) {
  /** A pod chooses what its sockets seem to show, so it gets only so many look-ups. */
  private static final int MOST_PEERS = 5;

  /** How much of the evidence was there. */
  public enum Stage {
    SOME_DUMPS,
    /** All thread dumps, with a profile or a heap dump still to come. */
    ALL_DUMPS,
    LAST
  }

  /**
   * Too few dumps can show a cause, but never that there is none, nor that waiting work has no
   * mechanism behind it.
   */
  public boolean hasVerdict() {
    return stage != Stage.SOME_DUMPS
        || report.cause().filter(cause -> cause.kind() != FindingKind.STUCK_WORK).isPresent();
  }

  /** The address that its cause waits for. */
  Optional<String> awaited() {
    return report.cause().map(Finding::peer).map(Peer::address);
  }

  /** Where to go next. Before there is a cause, unanswered requests are reason enough. */
  Optional<String> lead() {
    return hasVerdict() ? awaited() : Optional.ofNullable(calls.suspect());
  }

  /** The worst findings that name a peer. */
  List<Finding> waits() {
    return report.jvms().stream()
        .flatMap(jvm -> jvm.findings().stream())
        .filter(finding -> finding.peer() != null)
        .sorted(Finding.WORST_FIRST)
        .limit(MOST_PEERS)
        .toList();
  }
}
