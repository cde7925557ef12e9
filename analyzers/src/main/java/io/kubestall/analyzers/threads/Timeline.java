package io.kubestall.analyzers.threads;

import io.kubestall.analyzers.dump.ThreadDump;
import io.kubestall.analyzers.frames.CallStacks;
import io.kubestall.analyzers.frames.Catalog;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/** The dumps of one JVM, with each thread followed through them by id, whatever its name. */
public final class Timeline {
  private final List<Snapshot> snapshots;
  private final Snapshot latest;

  private Timeline(List<Snapshot> snapshots, Snapshot latest) {
    this.snapshots = snapshots;
    this.latest = latest;
  }

  /** Takes the dumps oldest first. */
  public static Timeline of(List<ThreadDump> dumps, Catalog catalog) {
    var stacks = new CallStacks(catalog);
    var snapshots = new ArrayList<Snapshot>();
    for (ThreadDump dump : dumps) {
      var snapshot = new Snapshot(dump, stacks);
      if (!snapshots.isEmpty()) {
        new Succession(snapshots.get(snapshots.size() - 1)).continueIn(snapshot);
      }
      snapshots.add(snapshot);
    }
    var nothing = new ThreadDump(null, null, List.of(), List.of(), false, false);
    return new Timeline(
        List.copyOf(snapshots),
        snapshots.isEmpty() ? new Snapshot(nothing, stacks) : snapshots.get(snapshots.size() - 1));
  }

  /** The last dump; one without threads if there is none. */
  public Snapshot latest() {
    return latest;
  }

  /** Oldest first. */
  public List<Snapshot> snapshots() {
    return snapshots;
  }

  /** A thread's history, up to this sighting in the dump at this position. */
  public Track track(int dump, Sighting thread) {
    var sightings = new ArrayList<Sighting>();
    for (Sighting seen = thread; seen != null; seen = seen.previous().orElse(null)) {
      sightings.add(seen);
    }
    Collections.reverse(sightings);
    return new Track(sightings, snapshots.subList(dump + 1 - sightings.size(), dump + 1));
  }

  /** Every thread of any dump, once; those of the last dump first. */
  public List<Track> tracks() {
    var tracks = new ArrayList<Track>();
    var continued = new BitSet();
    for (int dump = snapshots.size() - 1; dump >= 0; dump--) {
      var earlier = new BitSet();
      for (Sighting thread : snapshots.get(dump).threads()) {
        if (!continued.get(thread.index())) {
          tracks.add(track(dump, thread));
        }
        thread.previous().ifPresent(previous -> earlier.set(previous.index()));
      }
      continued = earlier;
    }
    return tracks;
  }
}
