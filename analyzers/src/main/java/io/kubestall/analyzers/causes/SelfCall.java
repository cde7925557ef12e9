package io.kubestall.analyzers.causes;

import io.kubestall.analyzers.frames.Action;
import io.kubestall.analyzers.frames.Role;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.analyzers.rules.Draft;
import io.kubestall.analyzers.rules.Inquiry;
import io.kubestall.analyzers.rules.Resource;
import io.kubestall.analyzers.rules.Rule;
import io.kubestall.analyzers.rules.Words;
import io.kubestall.analyzers.sockets.Debt;
import io.kubestall.analyzers.sockets.SilentPeer;
import io.kubestall.analyzers.threads.Place;
import io.kubestall.analyzers.threads.Sighting;
import java.util.List;
import java.util.stream.Stream;

/** Every worker of a server waits for an answer from that same server. */
final class SelfCall implements Rule {
  @Override
  public boolean concerns(Inquiry inquiry) {
    return inquiry.peers().network().listens();
  }

  @Override
  public void examine(Inquiry inquiry) {
    Stream<Sighting> waiting =
        inquiry.work().lasting().stream()
            .filter(thread -> !inquiry.isExplained(thread))
            .filter(thread -> thread.stack().has(Role.REQUEST) || thread.isEventLoop());
    for (List<Sighting> callers : Place.crowds(waiting)) {
      inquiry
          .peers()
          .awaitedBy(callers)
          .filter(peer -> peer.self() && peer.debt() == Debt.NOT_TAKEN)
          .filter(peer -> leavesNoWorker(inquiry, callers.get(0)))
          .ifPresent(peer -> inquiry.report(draft(inquiry, callers, peer)));
    }
  }

  private static boolean leavesNoWorker(Inquiry inquiry, Sighting caller) {
    return inquiry.now().threads().stream()
        .filter(it -> it.group().equals(caller.group()) && it.stack().has(Role.POOL_WORKER))
        .noneMatch(it -> it.action() == Action.NEXT_TASK || it.stack().isIn(Role.IDLE));
  }

  private static Draft draft(Inquiry inquiry, List<Sighting> callers, SilentPeer own) {
    Sighting first = callers.get(0);
    return new Draft(
            FindingKind.POOL_STARVATION, Severity.CRITICAL, callers, inquiry.victimsOf(callers))
        .saying(
            "The server calls itself and has no worker left to answer: "
                + Words.names(callers)
                + (callers.size() == 1 ? " waits" : " wait")
                + Words.at(first))
        .through(new Resource(Resource.Kind.PEER, own.address(), callers, callers))
        .because(own.address() + " is a port of this JVM, which has not taken these calls up")
        .because(Words.call(first))
        .remedy(
            "Call the code directly, or serve the inner requests from another pool. More workers only delay this.");
  }
}
