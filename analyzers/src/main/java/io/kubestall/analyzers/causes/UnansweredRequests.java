package io.kubestall.analyzers.causes;

import io.kubestall.analyzers.frames.Action;
import io.kubestall.analyzers.frames.Role;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.analyzers.rules.Draft;
import io.kubestall.analyzers.rules.Inquiry;
import io.kubestall.analyzers.rules.Peers;
import io.kubestall.analyzers.rules.Rule;
import io.kubestall.analyzers.rules.SocketWords;
import io.kubestall.analyzers.rules.Words;
import io.kubestall.analyzers.sockets.Backlog;
import io.kubestall.analyzers.sockets.Debt;
import io.kubestall.analyzers.sockets.SilentPeer;
import io.kubestall.analyzers.threads.Sighting;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Requests get no answer, and no thread waits for them, as in an asynchronous server. */
final class UnansweredRequests implements Rule {
  /** Longer than long polls are commonly held. */
  private static final Duration OLD = Duration.ofMinutes(2);

  @Override
  public boolean concerns(Inquiry inquiry) {
    return inquiry.peers().backlog().isPresent() && !inquiry.explainsRequests();
  }

  @Override
  public void examine(Inquiry inquiry) {
    Backlog backlog = inquiry.peers().backlog().orElseThrow();
    Optional<SilentPeer> peer =
        inquiry
            .peers()
            .awaitedBy(backlog.all())
            .filter(it -> !it.self() && (backlog.sure() > 0 || matches(it, backlog)));
    long attended = inquiry.now().threads().stream().filter(it -> attends(it, inquiry)).count();
    int read = backlog.neverAnswered() + (peer.isPresent() ? backlog.possible() : 0);
    int count = backlog.notTaken() + (int) Math.max(0, read - attended);
    if (count == 0) {
      return;
    }
    Severity severity = severity(backlog, count, peer.isPresent());
    var draft =
        new Draft(
            peer.isPresent() ? FindingKind.STUCK_IO : FindingKind.STUCK_WORK,
            severity,
            List.of(),
            List.of());
    peer.ifPresent(draft::awaiting);
    inquiry.report(
        draft
            .saying(
                (count == 1 ? "1 request on port " : count + " requests on port ")
                    + backlog.port()
                    + (count == 1 ? " has" : " have")
                    + " had no answer for "
                    + Words.time(backlog.oldest()))
            .adding(
                peer.map(SocketWords::silence).orElse(", and no thread is seen to wait for them"))
            .lasting(backlog.oldest())
            .because(SocketWords.backlog(backlog))
            .remedy(
                peer.isPresent()
                    ? "Find out why the peer does not respond, and set a response timeout on its client."
                    : "Look for a callback that is never called, an empty pool of connections or a paused reader, and give requests a deadline. Long polls look the same."));
  }

  /** Such a thread holds its request open, or may be reading more of it, and was judged itself. */
  private static boolean attends(Sighting thread, Inquiry inquiry) {
    return thread.stack().has(Role.REQUEST)
        || (thread.action() == Action.SOCKET_READ
            && inquiry.peers().network().callOf(thread.thread()).isEmpty());
  }

  /** A client that spoke last may only have acknowledged, unless a call went out when it did. */
  private static boolean matches(SilentPeer peer, Backlog backlog) {
    Duration apart = peer.waited().minus(backlog.oldest()).abs();
    return apart.compareTo(backlog.oldest().dividedBy(2)) < 0
        && (peer.debt().isAtLeast(Debt.LIKELY) || peer.connections() >= Peers.OUTAGE);
  }

  private static Severity severity(Backlog backlog, int count, boolean peerIsSilent) {
    boolean old = backlog.oldest().compareTo(OLD) >= 0;
    boolean noLongPolls = peerIsSilent || old || backlog.notTaken() >= Peers.OUTAGE;
    if (count < Peers.OUTAGE) {
      return !backlog.answersOthers() && (peerIsSilent || backlog.notTaken() > 0)
          ? Severity.WARNING
          : Severity.INFO;
    }
    if (backlog.answersOthers()) {
      return noLongPolls ? Severity.WARNING : Severity.INFO;
    }
    return noLongPolls ? Severity.CRITICAL : Severity.WARNING;
  }
}
