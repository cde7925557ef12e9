package io.kubestall.analyzers.causes;

import io.kubestall.analyzers.frames.Action;
import io.kubestall.analyzers.rules.Draft;
import io.kubestall.analyzers.rules.Inquiry;
import io.kubestall.analyzers.rules.Resource;
import io.kubestall.analyzers.rules.Words;
import io.kubestall.analyzers.sockets.BlockedCall;
import io.kubestall.analyzers.sockets.ChildProcess;
import io.kubestall.analyzers.sockets.Exchange;
import io.kubestall.analyzers.sockets.Network;
import io.kubestall.analyzers.threads.Sighting;
import java.util.List;
import java.util.Optional;

/** What the kernel adds to a wait for something other than a silent TCP peer. */
final class OutsideWaits {
  private static final int MOST_LISTED = 3;

  private OutsideWaits() {}

  static void describe(Inquiry inquiry, List<Sighting> stuck, boolean peerIsKnown, Draft draft) {
    Sighting first = stuck.get(0);
    Network network = inquiry.peers().network();
    Optional<BlockedCall> call = network.callOf(first.thread());
    call.filter(it -> !it.subject().isEmpty())
        .ifPresent(
            it ->
                draft.because(
                    (it.isOnDatagrams() ? "It waits for a datagram from " : "The file is ")
                        + it.subject()));
    network
        .exchangeOf(first.thread())
        .filter(Exchange::isInbound)
        .ifPresent(it -> draft.because("The connection is that of the client " + it.peer()));
    if (first.action() == Action.PROCESS) {
      children(network.children(), stuck, draft);
    } else if (!peerIsKnown && first.isInRemoteCall()) {
      draft.because(
          inquiry.peers().suspects().stream()
              .limit(MOST_LISTED)
              .map(
                  peer ->
                      "It may wait for "
                          + peer.address()
                          + ", silent for "
                          + Words.time(peer.waited())));
    }
  }

  private static void children(List<ChildProcess> all, List<Sighting> waiters, Draft draft) {
    List<ChildProcess> blocked = all.stream().filter(ChildProcess::isBlockedWriting).toList();
    List<ChildProcess> children = blocked.isEmpty() ? all : blocked;
    draft.because(
        children.stream()
            .limit(MOST_LISTED)
            .map(
                child ->
                    "The child "
                        + child.name()
                        + " (pid "
                        + child.pid()
                        + (blocked.isEmpty()
                            ? ") is alive"
                            : ") is blocked writing to a pipe that nobody reads")));
    if (children.stream().map(ChildProcess::name).distinct().count() == 1) {
      String name = children.get(0).name();
      draft.through(new Resource(Resource.Kind.CHILD_PROCESS, name, waiters, List.of()));
      if (!blocked.isEmpty()) {
        draft.adding("; nobody reads the output of " + name);
      }
    }
  }
}
