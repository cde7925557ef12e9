package io.kubestall.analyzers.threads;

import io.kubestall.analyzers.dump.JvmThread;
import io.kubestall.analyzers.dump.ThreadDump;
import io.kubestall.analyzers.frames.CallStacks;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One dump, interpreted. */
public final class Snapshot {
  private final ThreadDump dump;
  private final List<Sighting> threads;
  private @Nullable Neighbours neighbours;

  Snapshot(ThreadDump dump, CallStacks stacks) {
    this.dump = dump;
    var all = new ArrayList<Sighting>(dump.threads().size());
    var carriers = new HashMap<Long, Sighting>();
    for (JvmThread thread : dump.threads()) {
      var sighting = new Sighting(thread, all.size(), stacks.of(thread.stack()));
      all.add(sighting);
      if (thread.carries() != null) {
        carriers.put(thread.carries(), sighting);
      }
    }
    for (Sighting sighting : all) {
      Sighting carrier = sighting.isVirtual() ? carriers.get(sighting.thread().id()) : null;
      if (carrier != null) {
        sighting.mountOn(carrier);
      }
    }
    threads = Collections.unmodifiableList(all);
  }

  public static Snapshot of(ThreadDump dump) {
    return new Snapshot(dump, new CallStacks());
  }

  public ThreadDump dump() {
    return dump;
  }

  /** In the order of the dump. */
  public List<Sighting> threads() {
    return threads;
  }

  /** The threads at work in the class from which this one waits, itself included. */
  public List<Sighting> neighboursOf(Sighting waiter) {
    return neighbours().of(waiter);
  }

  public boolean hasRunningNeighbour(Sighting waiter) {
    return neighbours().anyRunsNear(waiter);
  }

  private Neighbours neighbours() {
    if (neighbours == null) {
      neighbours = new Neighbours(threads);
    }
    return neighbours;
  }
}
