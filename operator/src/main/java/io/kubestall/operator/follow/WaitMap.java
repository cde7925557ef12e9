package io.kubestall.operator.follow;

import static java.util.Objects.requireNonNull;

import io.kubestall.analyzers.cluster.Chain;
import io.kubestall.analyzers.cluster.Hop;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.Peer;
import io.kubestall.analyzers.report.Report;
import io.kubestall.analyzers.report.Verdict;
import io.kubestall.analyzers.sockets.Calls;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Which pod waits for which, as far as an inspection has come. */
final class WaitMap {
  private final String namespace;
  private final List<String> targets;
  private final int maxHops;

  /** Of every pod that is or was inspected: its steps from a target. */
  private final Map<String, Integer> depths = new LinkedHashMap<>();

  private final Map<String, Look> looks = new HashMap<>();
  private final Map<String, String> refusals = new HashMap<>();
  private final Map<String, Destination> destinations = new HashMap<>();

  WaitMap(String namespace, List<String> targets, int maxHops) {
    this.namespace = namespace;
    this.targets = targets;
    this.maxHops = maxHops;
    targets.forEach(pod -> depths.put(pod, 0));
  }

  void visit(String pod, int depth) {
    depths.put(pod, depth);
  }

  /** An early look that comes in late does not replace a fuller one. */
  void saw(String pod, Look look) {
    looks.merge(pod, look, (old, now) -> old.stage().compareTo(now.stage()) > 0 ? old : now);
  }

  void refused(String pod, String why) {
    looks.remove(pod);
    refusals.put(pod, why);
  }

  void name(String address, Destination destination) {
    destinations.putIfAbsent(address, destination);
  }

  boolean knows(String address) {
    return destinations.containsKey(address);
  }

  Destination destination(String address) {
    return destinations.getOrDefault(address, Destination.unknown(address));
  }

  boolean isVisited(String pod) {
    return depths.containsKey(pod);
  }

  int visited() {
    return depths.size();
  }

  int depth(String pod) {
    return depths.getOrDefault(pod, 0);
  }

  List<String> targets() {
    return targets;
  }

  List<String> followed() {
    return depths.keySet().stream().filter(pod -> depth(pod) > 0).toList();
  }

  Optional<Look> look(String pod) {
    return Optional.ofNullable(looks.get(pod)).filter(Look::hasVerdict);
  }

  List<Look> targetLooks() {
    return targets.stream().flatMap(pod -> look(pod).stream()).toList();
  }

  /** The pod whose sockets show the caller's waiting calls; of several, the worst off. */
  Optional<String> reached(String caller, String address) {
    return arrived(caller, address, pod -> look(pod).isPresent());
  }

  private Optional<String> arrived(String caller, String address, Predicate<String> known) {
    Calls from = requireNonNull(looks.get(caller)).calls();
    return worstFirst(destination(address), known).stream()
        .filter(pod -> from.arrivedAt(requireNonNull(looks.get(pod)).calls(), address) > 0)
        .findFirst();
  }

  /** From the target that is worst off; of those, the one that leads the furthest. */
  Optional<Chain> chain() {
    return targets.stream()
        .filter(pod -> look(pod).flatMap(look -> look.report().cause()).isPresent())
        .map(this::chainFrom)
        .min(
            Comparator.<Chain, Report>comparing(
                    chain -> report(chain.hops().get(0).pod()),
                    Comparator.comparing(Report::verdict).reversed())
                .thenComparing(chain -> report(chain.root().pod()), Report.WORST_FIRST)
                .thenComparing(chain -> -chain.hops().size()));
  }

  /**
   * One dump cannot show that a caller's wait lasts, while it can prove a deadlock further on. This
   * is a path to such a pod, along overdue calls that the sockets of both ends show.
   */
  Optional<Chain> earlyChain() {
    return targets.stream()
        .filter(looks::containsKey)
        .map(this::overdueFrom)
        .filter(
            hops ->
                hops.size() > 1
                    && report(hops.get(hops.size() - 1).pod()).verdict() == Verdict.STALLED)
        .map(hops -> new Chain(hops, null, null))
        .findFirst();
  }

  private List<Hop> overdueFrom(String target) {
    var hops = new LinkedHashMap<String, Hop>();
    for (String pod = target; pod != null && !hops.containsKey(pod); ) {
      String caller = pod;
      hops.put(caller, hop(caller, null, false));
      pod =
          requireNonNull(looks.get(caller))
              .lead()
              .flatMap(address -> arrived(caller, address, looks::containsKey))
              .orElse(null);
    }
    return List.copyOf(hops.values());
  }

  private Chain chainFrom(String target) {
    var hops = new ArrayList<>(List.of(hop(target, null, false)));
    while (true) {
      String last = hops.get(hops.size() - 1).pod();
      String address = look(last).flatMap(Look::awaited).orElse(null);
      if (address == null) {
        return new Chain(hops, null, null);
      }
      Hop next = next(last, address).orElse(null);
      if (next == null) {
        return new Chain(hops, null, whyNotFollowed(last, destination(address)));
      }
      if (hops.stream().anyMatch(hop -> hop.pod().equals(next.pod()))) {
        return new Chain(hops, next, null);
      }
      hops.add(next);
    }
  }

  /** Behind a proxy no table shows the caller, and the worst of the Service's pods stands in. */
  private Optional<Hop> next(String caller, String address) {
    Destination to = destination(address);
    String service = to.peer().service();
    Optional<String> reached = reached(caller, address);
    if (reached.isPresent() || isUnderWay(to)) {
      return reached.map(pod -> hop(pod, service, false));
    }
    return worstFirst(to, pod -> look(pod).isPresent()).stream()
        .filter(pod -> !pod.equals(caller))
        .findFirst()
        .map(pod -> hop(pod, service, true))
        .or(() -> uninspected(to));
  }

  private Optional<Hop> uninspected(Destination to) {
    boolean inferred = to.onlyPod().isEmpty();
    for (Destination.Backend pod : to.pods()) {
      String why = pod.spared() != null ? pod.spared() : refusals.get(pod.name());
      if (why != null) {
        return Optional.of(
            new Hop(pod.name(), to.peer().service(), inferred, null, null, why, null));
      }
    }
    return Optional.empty();
  }

  private @Nullable String whyNotFollowed(String caller, Destination to) {
    Peer peer = to.peer();
    if (peer.namespace() != null && !peer.namespace().equals(namespace)) {
      return peer.label() + " is in namespace " + peer.namespace() + ", and was not inspected";
    }
    if (to.pods().isEmpty() || to.pods().stream().anyMatch(pod -> isVisited(pod.name()))) {
      return null;
    }
    return (depth(caller) >= maxHops ? "maxHops" : "maxPods") + " ends the path here";
  }

  private boolean isUnderWay(Destination to) {
    return to.pods().stream()
        .map(Destination.Backend::name)
        .anyMatch(pod -> isVisited(pod) && look(pod).isEmpty() && !refusals.containsKey(pod));
  }

  private List<String> worstFirst(Destination to, Predicate<String> known) {
    return to.pods().stream()
        .map(Destination.Backend::name)
        .filter(known)
        .sorted(Comparator.comparing(this::report, Report.WORST_FIRST))
        .toList();
  }

  private Report report(String pod) {
    return requireNonNull(looks.get(pod)).report();
  }

  private Hop hop(String pod, @Nullable String service, boolean inferred) {
    Report report = report(pod);
    return new Hop(
        pod,
        service,
        inferred,
        report.verdict().label(),
        report.cause().map(cause -> cause.kind().label()).orElse(null),
        report.summary(),
        report.cause().map(Finding::location).orElse(null));
  }
}
