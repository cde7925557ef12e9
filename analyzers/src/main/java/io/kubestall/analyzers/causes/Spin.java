package io.kubestall.analyzers.causes;

import io.kubestall.analyzers.dump.Frame;
import io.kubestall.analyzers.frames.Action;
import io.kubestall.analyzers.frames.CallStack;
import io.kubestall.analyzers.frames.Role;
import io.kubestall.analyzers.rules.Inquiry;
import io.kubestall.analyzers.threads.Sighting;
import io.kubestall.analyzers.threads.Track;
import java.util.List;
import java.util.Optional;

/**
 * A thread that runs in every recent dump and never leaves one method of the application.
 *
 * @param place the innermost such method, at its latest line
 * @param tight whether that method is also the top application frame in every dump
 */
record Spin(Track track, Frame place, boolean tight) {
  private static final double BUSY = 0.5;
  static final double SHARING_A_CORE = 0.25;
  private static final double STARVED = 0.01;

  static Optional<Spin> of(Sighting thread, Inquiry inquiry) {
    if (!mayRun(thread)) {
      return Optional.empty();
    }
    Track track = inquiry.progress().track(thread).since(Sighting::isRunning);
    if (track.sightings().size() < Math.max(2, inquiry.progress().recent().size())) {
      return Optional.empty();
    }
    List<Frame> latest = ownFrames(thread);
    int common = latest.size();
    int deepest = common;
    for (Sighting earlier : track.sightings()) {
      List<Frame> frames = ownFrames(earlier);
      common = Math.min(common, commonCallers(latest, frames));
      deepest = Math.max(deepest, frames.size());
    }
    return common == 0
        ? Optional.empty()
        : Optional.of(new Spin(track, latest.get(latest.size() - common), common == deepest))
            .filter(Spin::burnsCpu);
  }

  /** Whether it runs, other than as a carrier or as a way to wait for work. */
  static boolean mayRun(Sighting thread) {
    return thread.isRunning()
        && !thread.isIdle()
        && !thread.stack().has(Role.CARRIER)
        && !thread.stack().has(Role.SPINS_BY_DESIGN);
  }

  /** A JVM that is short of CPU gives a loop little of it, so less CPU takes more of a pattern. */
  private boolean burnsCpu() {
    boolean thrice = track.sightings().size() >= 3;
    boolean inJava = track.sightings().stream().allMatch(seen -> seen.action() == Action.COMPUTE);
    return track
        .cpuShare()
        .map(
            share ->
                share >= BUSY
                    || (share >= SHARING_A_CORE && (tight || thrice))
                    || (share >= STARVED && tight && thrice))
        .orElse(tight && thrice && inJava);
  }

  /** Whether every dump catches it in the place itself, called from the same lines. */
  boolean callsNothing() {
    List<Frame> last = track.last().stack().frames();
    return tight
        && track.sightings().stream()
            .map(seen -> seen.stack().frames())
            .allMatch(
                frames ->
                    frames.get(0).method().equals(place.method())
                        && frames.subList(1, frames.size()).equals(last.subList(1, last.size())));
  }

  boolean isAlwaysIn(Role role) {
    return track.sightings().stream().allMatch(seen -> seen.stack().isIn(role));
  }

  private static List<Frame> ownFrames(Sighting thread) {
    CallStack stack = thread.stack();
    return stack.runsApplication() ? stack.applicationFrames() : stack.location().stream().toList();
  }

  private static int commonCallers(List<Frame> one, List<Frame> other) {
    int count = 0;
    while (count < one.size() && count < other.size()) {
      Frame a = one.get(one.size() - 1 - count);
      Frame b = other.get(other.size() - 1 - count);
      if (!a.method().equals(b.method()) || !a.className().equals(b.className())) {
        break;
      }
      count++;
    }
    return count;
  }
}
