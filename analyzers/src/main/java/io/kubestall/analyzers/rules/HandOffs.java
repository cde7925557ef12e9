package io.kubestall.analyzers.rules;

import io.kubestall.analyzers.dump.Frame;
import io.kubestall.analyzers.frames.Action;
import io.kubestall.analyzers.frames.Role;
import io.kubestall.analyzers.threads.Place;
import io.kubestall.analyzers.threads.Sighting;
import io.kubestall.analyzers.waits.Edge;
import io.kubestall.analyzers.waits.WaitGraph;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Leads a lasting wait on a future, a latch, a permit, a queue or a pool on to the thread that
 * should end it. No dump names that thread, so an edge needs it to be held up too, and to fit.
 */
final class HandOffs {
  /** Each crowd costs a pass over the threads, so only the largest are followed. */
  private static final int MOST_CROWDS = 16;

  private final Progress progress;
  private final WaitingWork work;
  private WaitGraph graph;

  private HandOffs(WaitGraph graph, Progress progress, WaitingWork work) {
    this.graph = graph;
    this.progress = progress;
    this.work = work;
  }

  static WaitGraph addTo(WaitGraph graph, Progress progress, WaitingWork work) {
    var handOffs = new HandOffs(graph, progress, work);
    Stream<Sighting> waiters =
        work.suspects().stream()
            .filter(it -> work.lasting().contains(it) || it.awaitedLease().isPresent())
            .filter(it -> graph.edgeFrom(it).isEmpty());
    Place.crowds(waiters).stream()
        .sorted(Comparator.comparingInt(crowd -> -crowd.size()))
        .limit(MOST_CROWDS)
        .forEach(handOffs::follow);
    return handOffs.graph;
  }

  private void follow(List<Sighting> crowd) {
    Sighting waiter = crowd.get(0);
    boolean lease = waiter.awaitedLease().isPresent();
    Set<Sighting> own = new HashSet<>(crowd);
    Stream<Sighting> others =
        graph.snapshot().threads().stream().filter(it -> !own.contains(graph.rootOf(it)));
    Optional<Sighting> owner =
        lease ? opener(others) : owner(crowd, others.filter(this::isHeldUp).toList());
    Edge.Kind kind = lease ? Edge.Kind.LEASE : Edge.Kind.HAND_OFF;
    owner.ifPresent(
        found ->
            graph =
                graph.with(
                    crowd.stream().map(it -> new Edge(it, found, null, kind, true)).toList()));
  }

  /** A pool that cannot open a connection is empty, not exhausted. */
  private Optional<Sighting> opener(Stream<Sighting> others) {
    return others
        .filter(it -> progress.isAlways(it, seen -> seen.stack().has(Role.OPENS_CONNECTION)))
        .filter(progress::usesLittle)
        .findFirst();
  }

  private Optional<Sighting> owner(List<Sighting> crowd, List<Sighting> heldUp) {
    Sighting waiter = crowd.get(0);
    if (waiter.stack().isIn(Role.DATABASE_CALL)) {
      return only(heldUp, HandOffs::idlesInTransaction);
    }
    if (!waiter.mayAwaitAnotherThread()) {
      return Optional.empty();
    }
    if (waiter.stack().isIn(Role.FULL_QUEUE)) {
      return only(heldUp, it -> it.stack().consumesFor(waiter.stack()));
    }
    Optional<Sighting> ahead = only(heldUp, it -> wentAhead(it, waiter));
    if (ahead.isPresent() || waiter.action() == Action.PERMIT) {
      return ahead;
    }
    return only(heldUp, it -> runsTasks(it) && it.runsClassOf(waiter))
        .or(
            () ->
                only(heldUp, it -> runsTasks(it) && work.lasting().contains(it))
                    .filter(runner -> accountsFor(runner, crowd)));
  }

  /** The queries that do not return may be waiting for the rows that it has locked. */
  private static boolean idlesInTransaction(Sighting thread) {
    return thread.stack().has(Role.TRANSACTION)
        && !thread.stack().has(Role.DATABASE_CALL)
        && thread.awaitedLease().isEmpty();
  }

  /** It made the same call and was let through, as a cache's loader is, or it took a permit. */
  private static boolean wentAhead(Sighting thread, Sighting waiter) {
    Frame site = waiter.stack().site().orElse(null);
    return site != null
        && thread.stack().applicationFrames().stream()
            .anyMatch(
                frame ->
                    waiter.action() == Action.PERMIT
                        ? frame.method().equals(site.method())
                            && frame.className().equals(site.className())
                        : frame.equals(site));
  }

  private boolean runsTasks(Sighting thread) {
    return !thread.stack().has(Role.REQUEST)
        && !thread.isNamed(Role.MAIN)
        && (thread.pool().isPresent()
            || work.lasting().contains(thread)
            || graph.edgeFrom(thread).isPresent());
  }

  /** With no code in common, it takes a runner for each waiter, or a pool with none left. */
  private boolean accountsFor(Sighting runner, List<Sighting> crowd) {
    List<Sighting> runners = graph.snapshot().threadsAt(runner);
    return runner.pool().isPresent()
        && !runner.isInUnitOfWork()
        && (runners.size() >= crowd.size()
            || (runners.size() > 1
                && graph.snapshot().threads().stream()
                    .filter(it -> it.pool().equals(runner.pool()))
                    .allMatch(this::isHeldUp)));
  }

  private boolean isHeldUp(Sighting thread) {
    return thread.isAtWork()
        && thread.action() != Action.QUEUE_TAKE
        && (work.lasting().contains(thread) || progress.isStuck(thread));
  }

  /** A thread that fits, if all that do are held up by the same thing. */
  private Optional<Sighting> only(List<Sighting> threads, Predicate<Sighting> fits) {
    List<Sighting> fitting = threads.stream().filter(fits).toList();
    return Place.crowds(fitting.stream().map(graph::rootOf)).size() == 1
        ? Optional.of(fitting.get(0))
        : Optional.empty();
  }
}
