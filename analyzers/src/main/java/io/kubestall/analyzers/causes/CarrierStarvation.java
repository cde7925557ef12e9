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
import io.kubestall.analyzers.threads.Sighting;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;

/** Every carrier is taken by a virtual thread that blocks while it is pinned. */
final class CarrierStarvation implements Rule {
  @Override
  public boolean concerns(Inquiry inquiry) {
    return inquiry.now().hasCarriers();
  }

  @Override
  public void examine(Inquiry inquiry) {
    List<Sighting> threads = inquiry.now().threads();
    Optional<String> scheduler =
        threads.stream()
            .filter(Sighting::carries)
            .flatMap(thread -> thread.pool().stream())
            .findFirst();
    if (scheduler.isEmpty()) {
      return;
    }
    var mounted = new HashMap<Sighting, Sighting>();
    threads.forEach(thread -> thread.carrier().ifPresent(carrier -> mounted.put(carrier, thread)));
    List<Sighting> carriers =
        threads.stream().filter(thread -> thread.pool().equals(scheduler)).toList();
    List<Sighting> pinned =
        carriers.stream().map(carrier -> mounted.getOrDefault(carrier, carrier)).toList();
    if (!carriers.stream().allMatch(Sighting::carries)
        || !pinned.stream()
            .allMatch(thread -> isPinned(inquiry, thread) && !inquiry.isExplained(thread))) {
      return;
    }
    List<Sighting> starved = inquiry.unexplained().filter(CarrierStarvation::needsCarrier).toList();
    boolean stuck = pinned.stream().allMatch(inquiry.progress()::isStuck);
    boolean lasting =
        inquiry.hasOneDump()
            || pinned.stream().allMatch(inquiry.progress()::stays)
            || inquiry.progress().recent().stream()
                .allMatch(
                    dump ->
                        dump.threads().stream()
                            .anyMatch(thread -> thread.stack().has(Role.PINNED)));
    var victims = new ArrayList<>(starved);
    inquiry.victimsOf(pinned).stream().filter(thread -> !thread.carries()).forEach(victims::add);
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

  /** Where a dump shows only the carrier, its CPU time has to tell that it is blocked. */
  private static boolean isPinned(Inquiry inquiry, Sighting thread) {
    if (thread.isVirtual()) {
      return thread.stack().has(Role.PINNED)
          || thread.action() == Action.LOCK
          || thread.action() == Action.OBJECT_WAIT;
    }
    return inquiry.progress().track(thread).cpu().isPresent() && inquiry.progress().isStuck(thread);
  }

  private static boolean needsCarrier(Sighting thread) {
    JvmThread.State state = thread.thread().state();
    return thread.isVirtual()
        && thread.carrier().isEmpty()
        && (state == JvmThread.State.RUNNABLE || thread.stack().frames().isEmpty());
  }
}
