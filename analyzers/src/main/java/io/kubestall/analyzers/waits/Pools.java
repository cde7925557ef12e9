package io.kubestall.analyzers.waits;

import io.kubestall.analyzers.frames.Action;
import io.kubestall.analyzers.frames.Role;
import io.kubestall.analyzers.threads.Sighting;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;

/** Waits that lead through a pool: of carriers or of connections. */
final class Pools {
  private Pools() {}

  static List<Edge> edges(WaitGraph graph) {
    var edges = new ArrayList<Edge>();
    var leases = new LinkedHashMap<Role, List<Sighting>>();
    for (Sighting thread : graph.snapshot().threads()) {
      if (thread.stack().has(Role.PINNED) || thread.action() == Action.LOCK) {
        thread
            .carrier()
            .ifPresent(
                carrier -> edges.add(new Edge(carrier, thread, null, Edge.Kind.CARRIER, false)));
      }
      thread
          .awaitedLease()
          .ifPresent(lease -> leases.computeIfAbsent(lease, key -> new ArrayList<>()).add(thread));
    }

    leases.forEach(
        (lease, waiters) ->
            lockedOutHolder(graph, lease, waiters.get(0))
                .ifPresent(
                    holder ->
                        waiters.forEach(
                            waiter ->
                                edges.add(new Edge(waiter, holder, null, Edge.Kind.LEASE, true)))));
    return edges;
  }

  /** Where all users of a pool's connections are behind one lock, the pool only passes that on. */
  private static Optional<Sighting> lockedOutHolder(WaitGraph graph, Role lease, Sighting waiter) {
    List<Sighting> holders =
        graph.snapshot().threads().stream().filter(thread -> thread.uses(lease)).toList();
    if (holders.isEmpty()) {
      holders =
          graph.snapshot().neighboursOf(waiter).stream()
              .filter(thread -> thread.awaitedLease().isEmpty())
              .toList();
    }
    List<Sighting> roots = holders.stream().map(graph::rootOf).distinct().toList();
    return roots.size() == 1 && roots.get(0).awaitedLease().isEmpty()
        ? holders.stream()
            .filter(holder -> graph.edgeFrom(holder).filter(Edge::isLock).isPresent())
            .findFirst()
        : Optional.empty();
  }
}
