package io.kubestall.analyzers.sockets;

import io.kubestall.analyzers.evidence.JvmEvidence;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The ends of a pod's connections, by which a call is found again in the pod that it reached.
 *
 * @param waitingFrom by the address called, the local addresses of the calls that wait the surest
 * @param clients the addresses that have called this pod
 * @param suspect the address that unanswered requests seem to wait for, before a second look
 */
public record Calls(
    Map<String, Set<String>> waitingFrom, Set<String> clients, @Nullable String suspect) {
  private static final Duration OVERDUE = Duration.ofSeconds(1);

  /** A pod's word on its sockets is kept while its inspection lasts, so it is bounded. */
  private static final int MOST_CONNECTIONS = 2000;

  private static final int LONGEST_ADDRESS = 64;

  public static Calls of(List<JvmEvidence> jvms) {
    List<Network> networks = jvms.stream().map(Network::of).toList();
    List<Exchange> own = bounded(networks.stream().flatMap(it -> it.exchanges().stream()));
    List<Exchange> relayed = bounded(networks.stream().flatMap(it -> it.relays().all().stream()));
    List<Exchange> requests = own.stream().filter(Exchange::isInbound).toList();
    List<Exchange> calls = own.stream().filter(it -> !it.isInbound()).toList();
    var waiting = new HashMap<String, Set<String>>();
    List<Predicate<Exchange>> surestLast =
        List.of(Exchange::isStill, Calls::isOverdue, call -> call.debt().isAtLeast(Debt.POSSIBLE));
    for (Predicate<Exchange> waits : surestLast) {
      waiting.putAll(
          Stream.concat(calls.stream(), relayed.stream())
              .filter(waits)
              .collect(
                  Collectors.groupingBy(
                      Exchange::peer, Collectors.mapping(Exchange::local, Collectors.toSet()))));
    }
    return new Calls(
        waiting,
        requests.stream().map(Exchange::peer).collect(Collectors.toSet()),
        suspect(requests, calls).orElse(null));
  }

  /** How many of this pod's waiting calls to an address have arrived at the other pod. */
  public long arrivedAt(Calls other, String address) {
    return waitingFrom.getOrDefault(address, Set.of()).stream()
        .filter(other.clients::contains)
        .count();
  }

  private static List<Exchange> bounded(Stream<Exchange> exchanges) {
    return exchanges
        .filter(it -> Math.max(it.peer().length(), it.local().length()) <= LONGEST_ADDRESS)
        .limit(MOST_CONNECTIONS)
        .toList();
  }

  /** A call that is older than every open request is not what those wait for. */
  private static Optional<String> suspect(List<Exchange> requests, List<Exchange> calls) {
    List<Duration> ages = requests.stream().filter(Calls::isOverdue).map(Exchange::waited).toList();
    if (ages.isEmpty()) {
      return Optional.empty();
    }
    Duration oldest = Collections.max(ages).plus(OVERDUE);
    return calls.stream()
        .filter(call -> isOverdue(call) && call.waited().compareTo(oldest) <= 0)
        .collect(Collectors.groupingBy(Exchange::peer, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Comparator.comparing(Map.Entry::getValue))
        .map(Map.Entry::getKey);
  }

  private static boolean isOverdue(Exchange exchange) {
    return exchange.debtNow().isAtLeast(Debt.POSSIBLE) && exchange.waited().compareTo(OVERDUE) >= 0;
  }
}
