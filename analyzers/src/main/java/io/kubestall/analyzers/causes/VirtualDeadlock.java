package io.kubestall.analyzers.causes;

import io.kubestall.analyzers.dump.HeldLock;
import io.kubestall.analyzers.dump.JvmThread;
import io.kubestall.analyzers.dump.ThreadDump.VirtualThreads;
import io.kubestall.analyzers.frames.Action;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.analyzers.rules.Draft;
import io.kubestall.analyzers.rules.Inquiry;
import io.kubestall.analyzers.rules.Rule;
import io.kubestall.analyzers.rules.Words;
import io.kubestall.analyzers.threads.Place;
import io.kubestall.analyzers.threads.Sighting;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A deadlock among virtual threads on JDK 21, whose dumps name none of their locks. It is deduced:
 * they keep waiting for locks, and no other thread is in a place to hold one.
 */
final class VirtualDeadlock implements Rule {
  /** The share of a core that a thread uses on polling the monitor that blocks it. */
  private static final double BLOCKED = 0.001;

  @Override
  public boolean concerns(Inquiry inquiry) {
    return inquiry.now().dump().virtualThreads() == VirtualThreads.LISTED;
  }

  @Override
  public void examine(Inquiry inquiry) {
    List<Sighting> waiters = inquiry.unexplained().filter(it -> waitsForLock(inquiry, it)).toList();
    List<List<Sighting>> crowds = new ArrayList<>(Place.crowds(waiters.stream()));
    // A monitor's holder cannot have ended, or left its carrier. That of another lock can.
    boolean monitors = waiters.stream().noneMatch(it -> it.action().isLocking());
    boolean oneQueue = crowds.size() == 1 && waiters.size() > 2;
    if (waiters.size() < 2 || (!monitors && (oneQueue || mayAwaitCarrier(inquiry, waiters)))) {
      return;
    }
    Set<Sighting> waiting = new HashSet<>(waiters);
    for (List<Sighting> crowd : crowds) {
      if (inquiry.now().neighboursOf(crowd.get(0)).stream()
          .anyMatch(other -> !waiting.contains(other) && mayHold(other, monitors))) {
        return;
      }
    }
    // Those in the cycle are few, and the rest queue up at the first of its locks.
    crowds.sort(Comparator.comparing(List::size));
    var culprits = new ArrayList<Sighting>();
    var victims = new ArrayList<Sighting>();
    crowds.forEach(crowd -> (culprits.size() < 2 ? culprits : victims).addAll(crowd));
    inquiry.report(
        new Draft(FindingKind.DEADLOCK, Severity.CRITICAL, culprits, victims)
            .saying(
                Words.names(culprits)
                    + " probably wait on each other"
                    + Words.at(culprits.get(0))
                    + Words.behind(victims, culprits))
            .because(
                culprits.stream().map(it -> Words.name(it) + " waits for a lock" + Words.at(it)))
            .because(
                "This JDK does not name the locks of virtual threads, and no other thread in that code can hold them"
                    + (monitors ? "" : "; a lock that was never released looks the same"))
            .remedy(
                "Restart the JVM: these threads cannot go on. Take these locks in one order everywhere, or release the first before taking the second."));
  }

  /** Such a dump shows a thread that is blocked on a monitor as running. Its carrier does not. */
  static boolean isBlockedOnMonitor(Inquiry inquiry, Sighting thread) {
    return thread.thread().state() == JvmThread.State.UNKNOWN
        && thread.action() == Action.COMPUTE
        && thread.carrier().isPresent()
        && inquiry.progress().stays(thread)
        && inquiry.progress().lately(thread).cpuShare().orElse(1.0) < BLOCKED;
  }

  private static boolean waitsForLock(Inquiry inquiry, Sighting thread) {
    return isBlockedOnMonitor(inquiry, thread)
        || (thread.isVirtual()
            && thread.action().isLocking()
            && thread.thread().awaited() == null
            && thread.thread().state() == JvmThread.State.WAITING
            && inquiry.progress().isStuck(thread));
  }

  /** With every carrier taken, one that is not mounted may have been handed the lock long ago. */
  private static boolean mayAwaitCarrier(Inquiry inquiry, List<Sighting> waiters) {
    return waiters.stream().anyMatch(it -> it.carrier().isEmpty())
        && !CarrierStarvation.carriersIfAllTaken(inquiry.now()).isEmpty();
  }

  /** A pool's worker holds itself while it runs a task, which says nothing. */
  private static boolean mayHold(Sighting thread, boolean monitor) {
    if (thread.isVirtual()) {
      return !monitor || thread.carrier().isPresent();
    }
    return thread.thread().held().stream()
        .filter(held -> !monitor || held.depth() != null)
        .map(HeldLock::lock)
        .anyMatch(lock -> !lock.className().endsWith("$Worker"));
  }
}
