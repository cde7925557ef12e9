package io.kubestall.analyzers.threads;

import io.kubestall.analyzers.dump.JvmThread;
import io.kubestall.analyzers.frames.CallStack;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One thread through consecutive dumps. */
public final class Track {
  private final List<Sighting> sightings;
  private final List<Snapshot> snapshots;

  Track(List<Sighting> sightings, List<Snapshot> snapshots) {
    this.sightings = Collections.unmodifiableList(sightings);
    this.snapshots = snapshots;
  }

  /** Oldest first, and never empty. */
  public List<Sighting> sightings() {
    return sightings;
  }

  public Sighting last() {
    return sightings.get(sightings.size() - 1);
  }

  /** The end of the track in which every sighting passes the test; at least the last sighting. */
  public Track since(Predicate<Sighting> test) {
    int size = sightings.size();
    int from = size - 1;
    while (from > 0 && test.test(sightings.get(from - 1))) {
      from--;
    }
    return new Track(sightings.subList(from, size), snapshots.subList(from, size));
  }

  /** Its last sightings, at most so many. */
  public Track latest(int count) {
    int size = sightings.size();
    int from = Math.max(0, size - count);
    return new Track(sightings.subList(from, size), snapshots.subList(from, size));
  }

  /** The end of the track in which its stack did not change. */
  public Track unmoved() {
    CallStack now = last().stack();
    return since(then -> then.stack() == now || then.stack().frames().equals(now.frames()));
  }

  /** The time from its first sighting to its last, where the dumps tell. */
  public Optional<Duration> window() {
    if (sightings.size() < 2) {
      return Optional.empty();
    }
    Optional<Duration> precise = growth(JvmThread::elapsed);
    LocalDateTime from = snapshots.get(0).dump().takenAt();
    LocalDateTime to = snapshots.get(snapshots.size() - 1).dump().takenAt();
    return precise.isPresent() || from == null || to == null
        ? precise
        : Optional.of(Duration.between(from, to));
  }

  /** The CPU time used in the window; for a virtual thread, that of a carrier it never left. */
  public Optional<Duration> cpu() {
    return sightings.size() < 2 ? Optional.empty() : growth(JvmThread::cpu);
  }

  /** The share of one core that it used in the window. */
  public Optional<Double> cpuShare() {
    return window()
        .filter(window -> !window.isZero())
        .flatMap(window -> cpu().map(cpu -> seconds(cpu) / seconds(window)));
  }

  private static double seconds(Duration duration) {
    return duration.toSeconds() + duration.toNanosPart() / 1e9;
  }

  private Optional<Duration> growth(Function<JvmThread, @Nullable Duration> clock) {
    JvmThread first = sightings.get(0).carrier().orElse(sightings.get(0)).thread();
    JvmThread last = last().carrier().orElse(last()).thread();
    Duration from = clock.apply(first);
    Duration to = clock.apply(last);
    if (from == null || to == null || !Objects.equals(first.id(), last.id())) {
      return Optional.empty();
    }
    return Optional.of(to.minus(from)).filter(grown -> !grown.isNegative());
  }
}
