package io.kubestall.analyzers.sockets;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The connections of a proxy beside the JVM, which show where a call to loopback has gone on to.
 */
final class Relays {
  /** A proxy passes a request on at once. */
  private static final Duration AT_ONCE = Duration.ofMillis(500);

  private static final int MOST = 200;

  private final List<Exchange> all;

  Relays(Stream<Exchange> relays) {
    all = relays.limit(MOST).toList();
  }

  List<Exchange> all() {
    return all;
  }

  /** The unanswered ones that were sent when these calls were; none unless one peer stands out. */
  List<Exchange> passingOn(List<Exchange> calls) {
    String called = calls.get(0).peer();
    if (all.isEmpty() || !(called.startsWith("127.") || called.startsWith("[::1]"))) {
      return List.of();
    }
    List<List<Exchange>> byPeer =
        all.stream()
            .filter(relay -> relay.debt().isAtLeast(Debt.POSSIBLE))
            .filter(relay -> calls.stream().limit(MOST).anyMatch(call -> together(call, relay)))
            .collect(Collectors.groupingBy(Exchange::peer))
            .values()
            .stream()
            .sorted(Comparator.comparing(group -> -group.size()))
            .toList();
    return byPeer.isEmpty() || (byPeer.size() > 1 && byPeer.get(0).size() == byPeer.get(1).size())
        ? List.of()
        : byPeer.get(0);
  }

  private static boolean together(Exchange call, Exchange relay) {
    return call.waited().minus(relay.waited()).abs().compareTo(AT_ONCE) <= 0;
  }
}
