package io.kubestall.cli.inspect;

import io.kubestall.analyzers.render.Quantities;
import io.kubestall.analyzers.threads.Sighting;
import io.kubestall.analyzers.threads.Timeline;
import io.kubestall.analyzers.threads.Track;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one thread did.
 *
 * @param cpuMillis CPU time between the first and the last dump that has the thread
 * @param corePercent that time as a share of one core
 * @param totalCpuMillis CPU time since the thread started
 * @param states in how many dumps it had each state
 * @param stack its latest, where the command shows stacks
 */
record ThreadWork(
    String name,
    @Nullable Long id,
    @Nullable Long cpuMillis,
    @Nullable Double corePercent,
    @Nullable Long totalCpuMillis,
    String state,
    Map<String, Integer> states,
    String activity,
    @Nullable String location,
    @Nullable List<String> stack) {

  private record Ranked(Track track, Duration recent, long running, Duration total) {}

  /** By CPU time between the dumps; where they have none, by how often they were seen running. */
  static List<Track> busiestFirst(Timeline timeline, Listing listing) {
    var ranked = new ArrayList<Ranked>();
    for (Track track : timeline.tracks()) {
      if (listing.includes(track.last())) {
        Duration total = track.last().thread().cpu();
        ranked.add(
            new Ranked(
                track,
                track.cpu().orElse(Duration.ZERO),
                total == null ? track.sightings().stream().filter(Sighting::isRunning).count() : 0,
                total == null ? Duration.ZERO : total));
      }
    }
    ranked.sort(
        Comparator.comparing(Ranked::recent)
            .thenComparing(Ranked::running)
            .thenComparing(Ranked::total)
            .reversed());
    return ranked.stream().map(Ranked::track).toList();
  }

  static ThreadWork of(Track track, @Nullable List<String> stack) {
    Sighting last = track.last();
    var states = new LinkedHashMap<String, Integer>();
    for (Sighting seen : track.sightings()) {
      states.merge(seen.thread().state().name(), 1, Integer::sum);
    }
    Duration total = last.thread().cpu();
    return new ThreadWork(
        last.name(),
        last.thread().id(),
        track.cpu().map(Duration::toMillis).orElse(null),
        track.cpuShare().map(share -> Math.round(share * 1000) / 10.0).orElse(null),
        total == null ? null : total.toMillis(),
        last.thread().state().name(),
        states,
        last.activity().label(),
        StackLines.location(last),
        stack);
  }

  static String time(@Nullable Long millis) {
    return millis == null ? "-" : Quantities.duration(Duration.ofMillis(millis));
  }

  /** What the order rests on, where it is not the CPU time between dumps. */
  static @Nullable String caveat(List<Track> tracks) {
    if (tracks.stream().anyMatch(track -> track.cpu().isPresent())) {
      return null;
    }
    return tracks.stream().anyMatch(track -> track.last().thread().cpu() != null)
        ? "Ordered by CPU time since each thread started; a second dump shows what works now."
        : "These dumps have no CPU times, so the threads that were seen running come first.";
  }
}
