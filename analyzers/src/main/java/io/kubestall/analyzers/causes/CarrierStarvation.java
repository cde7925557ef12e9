package io.kubestall.analyzers.causes;

import io.kubestall.analyzers.dump.JvmThread;
import io.kubestall.analyzers.frames.Action;
import io.kubestall.analyzers.frames.Role;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.analyzers.rules.Draft;
import io.kubestall.analyzers.rules.Inquiry;
import io.kubestall.analyzers.rules.Rule;
import io.kubestall.analyzers.rules.Words;
import io.kubestall.analyzers.threads.Place;
import io.kubestall.analyzers.threads.Sighting;
import io.kubestall.analyzers.threads.Snapshot;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Every carrier is taken by a virtual thread that blocks while it is pinned. */
final class CarrierStarvation implements Rule {
  @Override
  public boolean concerns(Inquiry inquiry) {
    return inquiry.now().hasCarriers();
  }

  @Override
  public void examine(Inquiry inquiry) {
    List<Sighting> carriers = carriersIfAllTaken(inquiry.now());
    var mounted = new HashMap<Sighting, Sighting>();
    for (Sighting thread : inquiry.now().threads()) {
      thread.carrier().ifPresent(carrier -> mounted.put(carrier, thread));
    }
    List<Sighting> pinned =
        carriers.stream().map(carrier -> mounted.getOrDefault(carrier, carrier)).toList();
    if (carriers.isEmpty()
        || !pinned.stream()
            .allMatch(thread -> isPinned(inquiry, thread) && !inquiry.isExplained(thread))) {
      return;
    }
    // A lock that they wait for may have been handed to a thread that now needs a carrier.
    Set<Place> queues = new HashSet<>();
    pinned.stream().filter(it -> it.action().isLocking()).forEach(it -> queues.add(Place.of(it)));
    List<Sighting> starved =
        inquiry.unexplained().filter(thread -> needsCarrier(thread, queues)).toList();
    boolean stuck =
        pinned.stream()
            .allMatch(
                it ->
                    inquiry.progress().isStuck(it)
                        || VirtualDeadlock.isBlockedOnMonitor(inquiry, it));
    boolean lasting =
        inquiry.hasOneDump()
            || pinned.stream().allMatch(inquiry.progress()::stays)
            || inquiry.progress().recent().stream()
                .allMatch(
                    dump ->
                        dump.threads().stream()
                            .anyMatch(thread -> thread.stack().has(Role.PINNED)));
    List<Sighting> victims =
        Stream.concat(
                starved.stream(), inquiry.victimsOf(pinned).stream().filter(it -> !it.carries()))
            .distinct()
            .toList();
    // Carriers are started on demand, so with nobody waiting there may be room for more.
    Severity severity = Severity.INFO;
    if (stuck && !victims.isEmpty()) {
      severity = Severity.CRITICAL;
    } else if (!starved.isEmpty()
        ? lasting
        : carriers.size() > 1 && (stuck || inquiry.hasOneDump())) {
      severity = Severity.WARNING;
    }
    inquiry.report(
        new Draft(FindingKind.CARRIER_STARVATION, severity, pinned, victims)
            .saying(
                Words.all(carriers.size(), "carrier")
                    + (carriers.size() == 1
                        ? " is taken by a pinned virtual thread that blocks"
                        : " are taken by pinned virtual threads that block")
                    + Words.at(pinned.get(0))
                    + (starved.isEmpty()
                        ? ""
                        : "; " + Words.threadsAre(starved.size()) + " unable to run"))
            .because(Words.states(pinned))
            .remedy(
                "Do not block inside a static initializer, under a native frame or, before JDK 24, inside synchronized; use a ReentrantLock or a platform thread there."));
  }

  /** The scheduler's threads if each of them runs a virtual thread, and otherwise none. */
  static List<Sighting> carriersIfAllTaken(Snapshot dump) {
    Optional<String> scheduler =
        dump.threads().stream()
            .filter(Sighting::carries)
            .flatMap(thread -> thread.pool().stream())
            .findFirst();
    List<Sighting> carriers =
        dump.threads().stream().filter(thread -> thread.pool().equals(scheduler)).toList();
    return scheduler.isPresent() && carriers.stream().allMatch(Sighting::carries)
        ? carriers
        : List.of();
  }

  /** Where a dump shows only the carrier, its CPU time has to tell that it is blocked. */
  private static boolean isPinned(Inquiry inquiry, Sighting thread) {
    if (thread.isVirtual()) {
      return thread.stack().has(Role.PINNED)
          || thread.action() == Action.LOCK
          || thread.action() == Action.OBJECT_WAIT
          || VirtualDeadlock.isBlockedOnMonitor(inquiry, thread);
    }
    return inquiry.progress().track(thread).cpu().isPresent() && inquiry.progress().isStuck(thread);
  }

  private static boolean needsCarrier(Sighting thread, Set<Place> queues) {
    JvmThread.State state = thread.thread().state();
    return thread.isVirtual()
        && thread.carrier().isEmpty()
        && (state == JvmThread.State.RUNNABLE
            || thread.stack().frames().isEmpty()
            || queues.contains(Place.of(thread)));
  }
}
