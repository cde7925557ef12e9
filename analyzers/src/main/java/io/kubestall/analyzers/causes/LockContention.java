package io.kubestall.analyzers.causes;

import io.kubestall.analyzers.dump.Frame;
import io.kubestall.analyzers.dump.Lock;
import io.kubestall.analyzers.frames.Action;
import io.kubestall.analyzers.frames.Role;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.analyzers.rules.Damage;
import io.kubestall.analyzers.rules.Draft;
import io.kubestall.analyzers.rules.Inquiry;
import io.kubestall.analyzers.rules.Rule;
import io.kubestall.analyzers.rules.Words;
import io.kubestall.analyzers.threads.Sighting;
import io.kubestall.analyzers.threads.Snapshot;
import io.kubestall.analyzers.waits.Edge;
import io.kubestall.analyzers.waits.WaitGraph;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Threads queue for a lock, directly or through a chain, and its holder is not in a cycle. */
final class LockContention implements Rule {
  private static final int CROWD = 3;
  private static final int CROWD_BEHIND_RUNNING = 8;
  private static final int LARGE_CROWD = 10;
  private static final int LONGEST_CHAIN = 6;

  @Override
  public boolean concerns(Inquiry inquiry) {
    return inquiry.now().showsLocking() || !inquiry.graph().roots().isEmpty();
  }

  @Override
  public void examine(Inquiry inquiry) {
    WaitGraph graph = inquiry.graph();
    Map<Optional<Frame>, Integer> lasting = lastingCrowds(inquiry);
    Set<Sighting> unowned = new HashSet<>();
    graph
        .ownerless()
        .forEach(
            (lock, waiters) -> {
              unowned.addAll(waiters);
              unknownHolder(inquiry, lock, waiters, lasting);
            });
    for (Sighting root : graph.roots()) {
      if (!inquiry.isExplained(root) && graph.edgeFrom(root).isEmpty() && !unowned.contains(root)) {
        knownHolder(inquiry, root, lasting);
      }
    }
  }

  private static void knownHolder(
      Inquiry inquiry, Sighting root, Map<Optional<Frame>, Integer> lasting) {
    WaitGraph graph = inquiry.graph();
    List<Edge> edges = graph.behind(root);
    List<Edge> locked =
        edges.stream()
            .filter(
                edge ->
                    edge.isLock() && !edge.waiter().isIdle() && !inquiry.isExplained(edge.waiter()))
            .toList();
    if (locked.isEmpty() || takeTurns(root, locked)) {
      return;
    }
    Edge direct =
        locked.stream().filter(edge -> edge.owner() == root).findFirst().orElse(locked.get(0));
    Sighting holder = direct.owner();
    // A holder that only waits for the root's work is one more victim, and the root is the cause.
    if (graph.edgeFrom(holder).filter(edge -> edge.kind() == Edge.Kind.HAND_OFF).isPresent()
        || (holder != root && root.stack().has(Role.OPENS_CONNECTION))) {
      return;
    }
    List<Sighting> culprits = holder == root ? List.of(root) : List.of(holder, root);
    List<Sighting> victims = inquiry.victimsOf(culprits);
    boolean held =
        locked.stream().anyMatch(edge -> inquiry.progress().isStuck(edge.waiter()))
            && (inquiry.progress().stays(root)
                || Spin.of(root, inquiry).isPresent()
                || alwaysHolds(inquiry, direct));
    held |=
        inquiry.progress().isStuck(root)
            && lasting.getOrDefault(direct.waiter().stack().location(), 0) > 0;
    int crowd =
        inquiry.hasOneDump()
            ? locked.size()
            : locked.stream()
                .map(edge -> edge.waiter().stack().location())
                .distinct()
                .mapToInt(site -> lasting.getOrDefault(site, 0))
                .sum();
    Severity severity =
        held
            ? severityIfHeld(inquiry, culprits, victims)
            : severity(Math.min(crowd, locked.size()), root.isRunning(), inquiry.hasOneDump());
    String holds =
        direct.kind() == Edge.Kind.CLASS_INIT
            ? " runs "
            : direct.inferred() ? " probably holds " : " holds ";
    inquiry.report(
        new Draft(FindingKind.LOCK_CONTENTION, severity, culprits, victims)
            .saying(
                Words.name(holder)
                    + holds
                    + Words.wanted(direct)
                    + " while "
                    + Words.doing(holder)
                    + Words.at(holder))
            .adding(Words.behind(victims, List.of(holder)))
            .because(chain(inquiry.graph(), edges))
            .because(
                held
                    ? Words.state(root)
                        + "; the queue behind it lasted for "
                        + Words.span(inquiry.progress().track(direct.waiter()).unmoved())
                    : Words.state(root))
            .remedy(
                root.isRunning()
                    ? "Do less under this lock, or split it so that unrelated work does not share it."
                    : "Do not wait while holding this lock: move the slow call out of it, and give that call a timeout."));
  }

  private static boolean alwaysHolds(Inquiry inquiry, Edge edge) {
    List<Snapshot> dumps = inquiry.snapshots();
    Sighting earlier = edge.waiter().previous().orElse(null);
    return earlier != null
        && inquiry
            .graph(dumps.get(dumps.size() - 2))
            .edgeFrom(earlier)
            .map(Edge::owner)
            .equals(edge.owner().previous());
  }

  private static void unknownHolder(
      Inquiry inquiry, Lock lock, List<Sighting> waiters, Map<Optional<Frame>, Integer> lasting) {
    Sighting first = waiters.get(0);
    boolean stuck = waiters.stream().anyMatch(inquiry.progress()::isStuck);
    int crowd =
        inquiry.hasOneDump()
            ? waiters.size()
            : Math.min(waiters.size(), lasting.getOrDefault(first.stack().location(), 0));
    if (first.isIdle() || inquiry.isExplained(first) || (!stuck && crowd < CROWD)) {
      return;
    }
    var victims = new ArrayList<>(waiters);
    victims.addAll(inquiry.victimsOf(waiters));
    inquiry.report(
        new Draft(
                FindingKind.LOCK_CONTENTION,
                stuck
                    ? severityIfHeld(inquiry, List.of(), victims)
                    : severity(crowd, inquiry.now().dump().listsLockOwners(), inquiry.hasOneDump()),
                List.of(),
                victims)
            .saying(
                Words.threadsAre(victims.size())
                    + " waiting"
                    + Words.at(first)
                    + " for "
                    + Words.lock(lock)
                    + " whose holder the dump does not show")
            .remedy(
                "Take dumps with jcmd PID Thread.print -l, which lists lock owners. Readers, virtual threads and threads that have ended are never listed as owners."));
  }

  private static Severity severityIfHeld(
      Inquiry inquiry, List<Sighting> culprits, List<Sighting> victims) {
    return victims.size() >= CROWD ? Severity.CRITICAL : Damage.of(inquiry, culprits, victims);
  }

  private static Severity severity(int crowd, boolean holderRuns, boolean oneDump) {
    if (oneDump && !holderRuns && crowd >= LARGE_CROWD) {
      return Severity.CRITICAL;
    }
    return crowd >= (holderRuns ? CROWD_BEHIND_RUNNING : CROWD) ? Severity.WARNING : Severity.INFO;
  }

  /** Acceptors and consumers queue for the turn to wait for work, all in one method. */
  private static boolean takeTurns(Sighting root, List<Edge> locked) {
    Optional<String> method =
        root.stack().location().map(frame -> frame.className() + frame.method());
    return (root.isIdle() || root.action() == Action.QUEUE_TAKE)
        && locked.stream()
            .allMatch(
                edge ->
                    edge.waiter()
                        .stack()
                        .location()
                        .map(frame -> frame.className() + frame.method())
                        .equals(method));
  }

  /** How many threads wait for a lock at each line in all recent dumps. Lines outlast addresses. */
  private static Map<Optional<Frame>, Integer> lastingCrowds(Inquiry inquiry) {
    Map<Optional<Frame>, Integer> fewest = null;
    for (Snapshot dump : inquiry.progress().recent()) {
      var counts = new HashMap<Optional<Frame>, Integer>();
      for (Sighting thread : dump.showsLocking() ? dump.threads() : List.<Sighting>of()) {
        if (thread.action().isLocking()) {
          counts.merge(thread.stack().location(), 1, Integer::sum);
        }
      }
      if (fewest == null) {
        fewest = counts;
      } else {
        fewest.replaceAll((site, count) -> Math.min(count, counts.getOrDefault(site, 0)));
      }
    }
    return Objects.requireNonNullElse(fewest, Map.of());
  }

  /** The way to the root from a thread that is not directly behind it, if there is one. */
  private static Stream<String> chain(WaitGraph graph, List<Edge> edges) {
    Edge far =
        edges.stream()
            .filter(edge -> graph.edgeFrom(edge.owner()).isPresent())
            .reduce((a, b) -> b)
            .orElse(edges.get(0));
    return Stream.iterate(
            Optional.of(far),
            Optional::isPresent,
            edge -> graph.edgeFrom(edge.orElseThrow().owner()))
        .limit(LONGEST_CHAIN)
        .map(edge -> Words.edge(edge.orElseThrow()));
  }
}
