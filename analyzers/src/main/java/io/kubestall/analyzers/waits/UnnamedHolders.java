package io.kubestall.analyzers.waits;

import io.kubestall.analyzers.dump.Awaited;
import io.kubestall.analyzers.dump.Awaited.How;
import io.kubestall.analyzers.dump.Lock;
import io.kubestall.analyzers.frames.Action;
import io.kubestall.analyzers.frames.Role;
import io.kubestall.analyzers.threads.Sighting;
import io.kubestall.analyzers.threads.Snapshot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Deduces holders that a dump leaves out: readers, virtual threads, and all owners of
 * java.util.concurrent locks when it was taken without {@code -l}.
 */
final class UnnamedHolders {
  /** Each lock costs a pass over the suspects, so only the most crowded ones are looked into. */
  private static final int MOST_LOCKS = 32;

  private UnnamedHolders() {}

  static List<Edge> edges(WaitGraph graph) {
    var edges = new ArrayList<Edge>();
    graph.ownerless().entrySet().stream()
        .filter(entry -> isParked(entry.getValue().get(0)))
        .sorted(Comparator.comparingInt(entry -> -entry.getValue().size()))
        .limit(MOST_LOCKS)
        .forEach(entry -> deduce(graph, entry.getKey(), entry.getValue(), edges));
    return edges;
  }

  private static void deduce(WaitGraph graph, Lock lock, List<Sighting> waiters, List<Edge> edges) {
    Snapshot snapshot = graph.snapshot();
    List<Sighting> writers =
        waiters.stream().filter(thread -> thread.action() == Action.WRITE_LOCK).toList();
    boolean shared = !writers.isEmpty();
    if (!shared
        && snapshot.dump().listsLockOwners()
        && !waiters.get(0).awaits(Role.OWNERLESS_LOCK)) {
      return;
    }
    Sighting first = shared ? writers.get(0) : waiters.get(0);
    Set<Sighting> queued = new HashSet<>(waiters);
    List<Sighting> suspects =
        snapshot.neighboursOf(first).stream().filter(thread -> !queued.contains(thread)).toList();
    List<Sighting> free =
        suspects.stream()
            .filter(thread -> !queued.contains(graph.rootOf(thread)) && !isParked(thread))
            .toList();
    Optional<Sighting> holder;
    if (!free.isEmpty()) {
      holder =
          shared || free.size() == 1
              ? free.stream().min(Comparator.comparing(Sighting::isRunning))
              : Optional.empty();
    } else {
      // The JVM reports cycles of exclusive locks among platform threads itself.
      holder = suspects.stream().filter(thread -> shared || thread.isVirtual()).findFirst();
    }
    Edge.Kind kind = shared ? Edge.Kind.READ_LOCK : Edge.Kind.LOCK;
    if (holder.isPresent()) {
      waiters.forEach(waiter -> edges.add(new Edge(waiter, holder.get(), lock, kind, true)));
    } else if (shared && !first.hasTimeout() && (hasStayed(first) || isQuiet(graph, queued))) {
      // Nobody else can be the reader, so the writer is: it tries to upgrade.
      waiters.forEach(waiter -> edges.add(new Edge(waiter, first, lock, kind, true)));
    }
  }

  private static boolean hasStayed(Sighting thread) {
    return thread
        .previous()
        .filter(earlier -> earlier.stack().frames().equals(thread.stack().frames()))
        .isPresent();
  }

  /** Whether all application code that is at work waits for this lock. */
  private static boolean isQuiet(WaitGraph graph, Set<Sighting> queued) {
    return graph.snapshot().threads().stream()
        .filter(thread -> thread.stack().runsApplication() && thread.isAtWork())
        .allMatch(thread -> queued.contains(graph.rootOf(thread)));
  }

  private static boolean isParked(Sighting thread) {
    Awaited wait = thread.thread().awaited();
    return wait != null && wait.how() == How.PARK && thread.action().isLocking();
  }
}
