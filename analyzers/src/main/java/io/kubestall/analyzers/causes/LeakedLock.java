package io.kubestall.analyzers.causes;

import io.kubestall.analyzers.dump.HeldLock;
import io.kubestall.analyzers.dump.JvmThread;
import io.kubestall.analyzers.dump.Lock;
import io.kubestall.analyzers.frames.Action;
import io.kubestall.analyzers.frames.Role;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.analyzers.rules.Draft;
import io.kubestall.analyzers.rules.Inquiry;
import io.kubestall.analyzers.rules.Rule;
import io.kubestall.analyzers.rules.Words;
import io.kubestall.analyzers.threads.Sighting;
import io.kubestall.analyzers.threads.Snapshot;
import io.kubestall.analyzers.waits.Edge;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A java.util.concurrent lock whose owner has ended, or is back idle in its pool. */
final class LeakedLock implements Rule {
  private static final int CROWD = 3;
  private static final String REMEDY =
      "Restart the JVM, as nobody will release this lock. Follow each lock() with a try block that unlocks in finally.";

  @Override
  public boolean concerns(Inquiry inquiry) {
    Snapshot now = inquiry.now();
    return now.has(Role.POOL_WORKER) || now.showsLocking();
  }

  @Override
  public void examine(Inquiry inquiry) {
    inquiry
        .unexplained()
        .filter(LeakedLock::isBackInPool)
        .forEach(owner -> idleOwner(inquiry, owner));
    if (inquiry.now().dump().listsLockOwners()) {
      inquiry.graph().ownerless().forEach((lock, waiters) -> endedOwner(inquiry, lock, waiters));
    }
  }

  /**
   * A worker that is between two tasks for an instant holds its queue's lock, but is not parked.
   */
  private static boolean isBackInPool(Sighting thread) {
    return !thread.thread().held().isEmpty()
        && thread.isIdle()
        && thread.stack().has(Role.POOL_WORKER)
        && !thread.stack().runsApplication()
        && (thread.thread().state() == JvmThread.State.WAITING || thread.hasTimeout());
  }

  private static void idleOwner(Inquiry inquiry, Sighting owner) {
    Optional<Edge> edge =
        inquiry.graph().behind(owner).stream()
            .filter(
                wait ->
                    wait.owner() == owner
                        && wait.kind() == Edge.Kind.LOCK
                        && !wait.waiter().isIdle())
            .findFirst();
    Optional<Lock> lock =
        edge.map(Edge::lock)
            .or(
                () ->
                    owner.thread().held().stream()
                        .map(HeldLock::lock)
                        .filter(held -> isReentrant(inquiry, held))
                        .findFirst());
    if (lock.isEmpty()) {
      return;
    }
    List<Sighting> culprits = List.of(owner);
    List<Sighting> victims = inquiry.victimsOf(culprits);
    Severity severity =
        edge.isPresent()
            ? Severity.CRITICAL
            : inquiry.progress().stays(owner) ? Severity.WARNING : Severity.INFO;
    var draft = new Draft(FindingKind.LEAKED_LOCK, severity, culprits, victims);
    // The owner's stack no longer shows the lock, so the place where it is wanted stands in.
    edge.flatMap(wait -> wait.waiter().stack().location()).ifPresent(draft::at);
    inquiry.report(
        draft
            .saying(
                Words.name(owner)
                    + " is back idle in its pool but still holds "
                    + Words.lock(lock.get())
                    + edge.map(
                            wait ->
                                "; "
                                    + Words.threadsAre(victims.size())
                                    + " waiting"
                                    + Words.at(wait.waiter()))
                        .orElse(""))
            .because("A task that it ran earlier ended without unlocking")
            .remedy(REMEDY));
  }

  private static void endedOwner(Inquiry inquiry, Lock lock, List<Sighting> waiters) {
    Sighting first = waiters.get(0);
    // A writer may as well wait for readers, which no dump lists.
    if (!isReentrant(inquiry, lock)
        || first.isIdle()
        || first.stack().action() != first.action()
        || waiters.stream().anyMatch(thread -> thread.action() == Action.WRITE_LOCK)) {
      return;
    }
    // A lock also has no owner for the instant in which it is handed from one thread to the next.
    Severity severity;
    if (inquiry.hasOneDump()) {
      boolean deserted = waiters.size() >= CROWD && !inquiry.now().hasRunningNeighbour(first);
      if (!deserted) {
        return;
      }
      severity = Severity.WARNING;
    } else if (waiters.stream().anyMatch(inquiry.progress()::isStuck)
        || waiters.stream().allMatch(thread -> timesOutInVain(inquiry, thread))) {
      severity = Severity.CRITICAL;
    } else {
      return;
    }
    var victims = new ArrayList<>(waiters);
    victims.addAll(inquiry.victimsOf(waiters));
    inquiry.report(
        new Draft(FindingKind.LEAKED_LOCK, severity, List.of(), victims)
            .saying(
                Words.threadsAre(victims.size())
                    + " waiting"
                    + Words.at(first)
                    + " for "
                    + Words.lock(lock)
                    + " whose owner has ended without releasing it")
            .because(
                "The dump lists the locks of all live platform threads, and none holds this one")
            .remedy(REMEDY));
  }

  /** It tries again and again, and none of three dumps shows an owner. */
  private static boolean timesOutInVain(Inquiry inquiry, Sighting thread) {
    List<Sighting> seen = inquiry.progress().track(thread).unmoved().sightings();
    List<Snapshot> recent = inquiry.progress().recent();
    return thread.hasTimeout()
        && seen.size() >= 3
        && IntStream.rangeClosed(1, recent.size())
            .allMatch(
                back ->
                    inquiry
                        .graph(recent.get(recent.size() - back))
                        .edgeFrom(seen.get(seen.size() - back))
                        .isEmpty());
  }

  private static boolean isReentrant(Inquiry inquiry, Lock lock) {
    return inquiry.catalog().rolesOfObject(lock.className()).contains(Role.REENTRANT_LOCK);
  }
}
