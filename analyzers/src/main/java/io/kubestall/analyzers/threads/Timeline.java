package io.kubestall.analyzers.threads;

import io.kubestall.analyzers.dump.JvmThread;
import io.kubestall.analyzers.dump.ThreadDump;
import io.kubestall.analyzers.frames.CallStacks;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The dumps of one JVM, with each thread followed through them by id, whatever its name. */
public final class Timeline {
  private final List<Snapshot> snapshots;

  private Timeline(List<Snapshot> snapshots) {
    this.snapshots = snapshots;
  }

  /** Takes the dumps oldest first. */
  public static Timeline of(List<ThreadDump> dumps) {
    var stacks = new CallStacks();
    var snapshots = new ArrayList<Snapshot>();
    Map<Object, Sighting> before = new HashMap<>();
    for (ThreadDump dump : dumps) {
      var snapshot = new Snapshot(dump, stacks);
      boolean last = snapshots.size() == dumps.size() - 1;
      Map<Object, Sighting> now = new HashMap<>(last ? 0 : 2 * dump.threads().size());
      Map<String, Integer> namesakes = new HashMap<>();
      for (Sighting thread : snapshot.threads()) {
        Object key = key(thread.thread(), namesakes);
        Sighting earlier = before.get(key);
        if (earlier != null && !isYounger(thread.thread(), earlier.thread())) {
          thread.follow(earlier);
        }
        if (!last) {
          now.put(key, thread);
        }
      }
      snapshots.add(snapshot);
      before = now;
    }
    return new Timeline(List.copyOf(snapshots));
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

  private static Object key(JvmThread thread, Map<String, Integer> namesakes) {
    if (thread.id() != null) {
      return thread.id();
    }
    if (thread.nativeId() != null) {
      return "nid " + thread.nativeId();
    }
    return namesakes.merge(thread.name(), 1, Integer::sum) + " " + thread.name();
  }

  /** An id comes back on another thread when the JVM was restarted between two dumps. */
  private static boolean isYounger(JvmThread later, JvmThread earlier) {
    return later.elapsed() != null
        && earlier.elapsed() != null
        && later.elapsed().compareTo(earlier.elapsed()) < 0;
  }
}
