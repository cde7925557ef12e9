package io.kubestall.analyzers.waits;

import io.kubestall.analyzers.dump.Awaited;
import io.kubestall.analyzers.dump.Lock;
import io.kubestall.analyzers.frames.Action;
import io.kubestall.analyzers.threads.Sighting;
import io.kubestall.analyzers.threads.Snapshot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Who waits for whom in one dump. A thread waits for at most one other, so every chain ends at a
 * root that waits for nobody, or in a cycle.
 */
public final class WaitGraph {
  private final Snapshot snapshot;
  private final @Nullable Edge[] edges;
  private final int[] roots;
  private final List<List<Edge>> cycles = new ArrayList<>();
  private final Map<Sighting, List<Edge>> behind = new LinkedHashMap<>();

  private WaitGraph(Snapshot snapshot, @Nullable Edge[] edges) {
    this.snapshot = snapshot;
    this.edges = edges;
    roots = new int[edges.length];
    for (int thread = 0; thread < edges.length; thread++) {
      roots[thread] = edges[thread] == null ? thread : -1;
    }
    var visited = new BitSet();
    var onCycle = new BitSet();
    for (int start = 0; start < edges.length; start++) {
      if (roots[start] < 0) {
        resolve(start, visited, onCycle);
      }
    }
    for (Edge edge : edges) {
      if (edge != null && !onCycle.get(edge.waiter().index())) {
        behind.computeIfAbsent(rootOf(edge.waiter()), root -> new ArrayList<>()).add(edge);
      }
    }
  }

  /** Starts from the owners that the dump names; each later step builds on the ones before. */
  public static WaitGraph of(Snapshot snapshot) {
    var graph = new WaitGraph(snapshot, new Edge[snapshot.threads().size()]);
    graph = graph.with(NamedOwners.edges(snapshot));
    if (snapshot.showsLocking()) {
      graph = graph.with(Initializers.edges(snapshot));
      graph = graph.with(UnnamedHolders.edges(graph));
    }
    if (snapshot.shows(Action.JOIN, Action.TASK, Action.FUTURE)) {
      graph = graph.with(Joins.edges(graph));
      graph = graph.with(Offspring.edges(graph));
    }
    return snapshot.hasCarriers() || snapshot.hasLeases() ? graph.with(Pools.edges(graph)) : graph;
  }

  public Snapshot snapshot() {
    return snapshot;
  }

  public List<Edge> edges() {
    return Arrays.stream(edges).filter(Objects::nonNull).toList();
  }

  public Optional<Edge> edgeFrom(Sighting waiter) {
    return Optional.ofNullable(edges[waiter.index()]);
  }

  /** Each cycle's edges in order, from the member that the dump lists first. */
  public List<List<Edge>> cycles() {
    return Collections.unmodifiableList(cycles);
  }

  /**
   * Where its chain ends: itself if it waits for nobody, and a cycle's first member for a cycle.
   */
  public Sighting rootOf(Sighting thread) {
    return snapshot.threads().get(roots[thread.index()]);
  }

  /** The roots that have threads behind them. */
  public Set<Sighting> roots() {
    return Collections.unmodifiableSet(behind.keySet());
  }

  /** The edges of all threads behind a root, however far; a cycle's own are not among them. */
  public List<Edge> behind(Sighting root) {
    return Collections.unmodifiableList(behind.getOrDefault(root, List.of()));
  }

  /** The threads that wait for a lock with no known owner, by lock. */
  public Map<Lock, List<Sighting>> ownerless() {
    if (!snapshot.showsLocking()) {
      return Map.of();
    }
    var waiters = new LinkedHashMap<Lock, List<Sighting>>();
    for (Sighting thread : snapshot.threads()) {
      Awaited wait = thread.action().isLocking() ? thread.thread().awaited() : null;
      if (wait != null && edges[thread.index()] == null) {
        waiters.computeIfAbsent(wait.lock(), lock -> new ArrayList<>()).add(thread);
      }
    }
    return waiters;
  }

  /** With more edges. A thread that has one keeps it. */
  public WaitGraph with(List<Edge> more) {
    if (more.isEmpty()) {
      return this;
    }
    @Nullable Edge[] all = edges.clone();
    for (Edge edge : more) {
      if (all[edge.waiter().index()] == null) {
        all[edge.waiter().index()] = edge;
      }
    }
    return new WaitGraph(snapshot, all);
  }

  /** Walks a chain twice: to find its root, and to note that root on every thread passed. */
  private void resolve(int start, BitSet visited, BitSet onCycle) {
    int at = start;
    for (; roots[at] < 0 && !visited.get(at); at = next(at)) {
      visited.set(at);
    }
    int root = roots[at] >= 0 ? roots[at] : addCycle(at, onCycle);
    for (at = start; roots[at] < 0; at = next(at)) {
      roots[at] = root;
    }
  }

  private int addCycle(int member, BitSet onCycle) {
    var cycle = new ArrayList<Edge>();
    int first = member;
    int position = 0;
    for (int at = member; !onCycle.get(at); at = next(at)) {
      onCycle.set(at);
      if (at < first) {
        first = at;
        position = cycle.size();
      }
      cycle.add(Objects.requireNonNull(edges[at]));
    }
    Collections.rotate(cycle, -position);
    cycles.add(Collections.unmodifiableList(cycle));
    return first;
  }

  private int next(int thread) {
    return Objects.requireNonNull(edges[thread]).owner().index();
  }
}
