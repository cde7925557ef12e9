package io.kubestall.analyzers.causes;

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
import io.kubestall.analyzers.threads.Track;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Threads that burn CPU in one place. */
final class HotThread implements Rule {
  private static final int BACKTRACKING_FRAMES = 8;
  private static final int LEAST_BUSY_PEERS = 2;
  private static final Duration LONG_LIFE = Duration.ofSeconds(5);
  private static final String PROFILE =
      "If this work should have ended or paused by now, check the loop's exit condition; a CPU profile shows where the time goes.";

  @Override
  public boolean concerns(Inquiry inquiry) {
    return inquiry.now().shows(Action.COMPUTE, Action.NATIVE);
  }

  @Override
  public void examine(Inquiry inquiry) {
    if (inquiry.hasOneDump()) {
      hint(inquiry);
      return;
    }
    Inquiry.grouped(
            inquiry.unexplained().flatMap(thread -> Spin.of(thread, inquiry).stream()),
            spin -> spin.place().className() + "." + spin.place().method())
        .values()
        .forEach(spins -> inquiry.report(draft(inquiry, spins)));
  }

  private static Draft draft(Inquiry inquiry, List<Spin> spins) {
    Spin first = spins.get(0);
    List<Sighting> threads = spins.stream().map(spin -> spin.track().last()).toList();
    List<Sighting> victims = inquiry.victimsOf(threads);
    boolean regex =
        first.isAlwaysIn(Role.REGEX)
            && threads.get(0).stack().count(Role.REGEX) >= BACKTRACKING_FRAMES;
    boolean map = first.track().sightings().stream().allMatch(HotThread::walksMap);
    String what = "burning CPU in a loop";
    String remedy = PROFILE;
    if (regex) {
      what = "burning CPU in regex backtracking";
      remedy =
          "Remove nested or overlapping quantifiers from the pattern, or make them possessive, and limit the input's length.";
    } else if (map) {
      what = "looping inside a HashMap or TreeMap that concurrent writes have probably corrupted";
      remedy =
          "Restart the JVM, and use a ConcurrentHashMap or a lock wherever threads share this map.";
    }
    boolean busy = !regex && !map && isMerelyBusy(first, victims, inquiry);
    // A loop that is known to be endless, or that keeps others waiting, does the damage of a wait.
    boolean harms =
        regex || map || threads.get(0).stack().has(Role.REQUEST) || holdsUp(victims, inquiry);
    Severity severity =
        busy
            ? Severity.INFO
            : harms && (threads.size() > 1 || !victims.isEmpty() || threads.get(0).isInUnitOfWork())
                ? Damage.of(inquiry, threads, victims)
                : Severity.WARNING;
    return new Draft(FindingKind.HOT_THREAD, severity, threads, victims)
        .at(first.place())
        .saying(
            Words.namesAre(threads)
                + " "
                + (busy ? "busy on the CPU" : what)
                + Words.at(first.place()))
        .adding(Words.behind(victims, threads))
        .because(usage(spins, threads))
        .remedy(remedy);
  }

  /** Servers and batch jobs never leave their code either, but show signs of getting on. */
  private static boolean isMerelyBusy(Spin spin, List<Sighting> victims, Inquiry inquiry) {
    Sighting thread = spin.track().last();
    if (thread.stack().has(Role.REQUEST) && inquiry.peers().showOutage()) {
      return false;
    }
    boolean looksEndless = thread.isInUnitOfWork() ? spin.tight() : spin.callsNothing();
    return (!looksEndless && !holdsUp(victims, inquiry))
        || thread.stack().has(Role.BATCH)
        || spin.track().sightings().stream().anyMatch(seen -> !seen.name().equals(thread.name()))
        || feedsAnother(thread, inquiry)
        || (thread.pool().isPresent()
            && (inquiry.progress().othersPass(thread) || isOneOfTheBusy(spin, inquiry)));
  }

  private static boolean holdsUp(List<Sighting> victims, Inquiry inquiry) {
    return victims.stream()
        .anyMatch(it -> it.action().isLocking() && inquiry.progress().isStuck(it));
  }

  /** Whether a thread of the same class keeps getting its results, or room in its queue. */
  private static boolean feedsAnother(Sighting thread, Inquiry inquiry) {
    return inquiry.now().threads().stream()
        .filter(other -> other.mayAwaitAnotherThread() && !other.hasTimeout())
        .filter(other -> thread.runsClassOf(other) && inquiry.progress().stays(other))
        .anyMatch(other -> !inquiry.progress().isStuck(other));
  }

  /**
   * Where CPU is short, a loop still gets more of it than workers that pause between their tasks.
   */
  private static boolean isOneOfTheBusy(Spin spin, Inquiry inquiry) {
    double share = spin.track().cpuShare().orElse(1.0);
    Optional<String> pool = spin.track().last().pool();
    return share < Spin.SHARING_A_CORE
        && inquiry.now().threads().stream()
                .filter(peer -> peer.pool().equals(pool))
                .map(inquiry.progress()::track)
                .filter(peer -> !peer.sightings().stream().allMatch(Sighting::isRunning))
                .filter(peer -> peer.cpuShare().orElse(0.0) >= share / 2)
                .count()
            >= LEAST_BUSY_PEERS;
  }

  private static boolean walksMap(Sighting thread) {
    return thread.stack().isIn(Role.UNSAFE_MAP)
        && thread
            .stack()
            .meaningOf(thread.stack().frames().get(0))
            .roles()
            .contains(Role.UNSAFE_MAP);
  }

  private static String usage(List<Spin> spins, List<Sighting> threads) {
    Track track = spins.get(0).track();
    double total = spins.stream().mapToDouble(spin -> spin.track().cpuShare().orElse(0.0)).sum();
    return Words.names(threads)
        + (track.cpuShare().isEmpty()
            ? ", of unknown CPU time,"
            : " used " + Math.round(total * 100) + "% of a core and")
        + " ran in "
        + Words.span(track);
  }

  /** One dump shows only the CPU time of a thread's whole life. */
  private static void hint(Inquiry inquiry) {
    List<Sighting> busy = inquiry.unexplained().filter(HotThread::wasMostlyBusy).toList();
    if (!busy.isEmpty()) {
      inquiry.report(
          new Draft(FindingKind.HOT_THREAD, Severity.INFO, busy, List.of())
              .saying(
                  Words.namesAre(busy)
                      + " running"
                      + Words.at(busy.get(0))
                      + " after a life spent mostly on the CPU")
              .because(Words.states(busy))
              .remedy(
                  "Take three dumps a few seconds apart to tell a loop from work that moves on."));
    }
  }

  private static boolean wasMostlyBusy(Sighting thread) {
    Duration cpu = thread.thread().cpu();
    Duration life = thread.thread().elapsed();
    return Spin.mayRun(thread)
        && cpu != null
        && life != null
        && life.compareTo(LONG_LIFE) >= 0
        && cpu.compareTo(life.dividedBy(2)) > 0;
  }
}
