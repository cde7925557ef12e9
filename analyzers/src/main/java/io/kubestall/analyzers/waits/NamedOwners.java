package io.kubestall.analyzers.waits;

import io.kubestall.analyzers.dump.Awaited;
import io.kubestall.analyzers.dump.Awaited.How;
import io.kubestall.analyzers.dump.HeldLock;
import io.kubestall.analyzers.dump.JvmThread;
import io.kubestall.analyzers.frames.Role;
import io.kubestall.analyzers.threads.Sighting;
import io.kubestall.analyzers.threads.Snapshot;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The edges that a dump states: a lock's owner is named by the waiter, or lists the lock. */
final class NamedOwners {
  private final Snapshot snapshot;
  private final Map<String, Sighting> byLock = new HashMap<>();
  private final Map<Long, Sighting> byId = new HashMap<>();
  private final Map<String, List<Sighting>> byName = new HashMap<>();
  private final List<Edge> edges = new ArrayList<>();

  private NamedOwners(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  static List<Edge> edges(Snapshot snapshot) {
    var owners = new NamedOwners(snapshot);
    snapshot.threads().forEach(owners::indexLocks);
    snapshot.threads().forEach(owners::addEdgeFrom);
    return owners.edges;
  }

  private void indexLocks(Sighting sighting) {
    List<HeldLock> locks = sighting.thread().held();
    for (int i = 0; i < locks.size(); i++) {
      String id = locks.get(i).lock().id();
      Awaited wait = sighting.thread().awaited();
      // A dump can list a monitor as locked by a thread that still waits to enter it.
      if (wait == null || wait.how() != How.MONITOR_ENTER || !wait.lock().id().equals(id)) {
        byLock.put(id, sighting);
      }
    }
  }

  /** HotSpot's own dumps name no owner at the waiter, so most analyses never need this. */
  private void indexThreads() {
    for (Sighting sighting : snapshot.threads()) {
      JvmThread thread = sighting.thread();
      if (thread.id() != null) {
        byId.put(thread.id(), sighting);
      }
      byName.computeIfAbsent(thread.name(), name -> new ArrayList<>(1)).add(sighting);
    }
  }

  private void addEdgeFrom(Sighting waiter) {
    Awaited wait = waiter.thread().awaited();
    if (wait == null || wait.how() == How.OBJECT_WAIT || wait.how() == How.CLASS_INIT) {
      return;
    }
    Sighting owner = ownerOf(wait);
    boolean parked = wait.how() == How.PARK;
    // A thread that has just been handed a reentrant lock can still show as waiting for it.
    if (owner != null
        && (owner != waiter
            || (parked && !waiter.awaits(Role.REENTRANT_LOCK) && !waiter.isRunning()))) {
      edges.add(
          new Edge(waiter, owner, wait.lock(), parked ? Edge.Kind.LOCK : Edge.Kind.MONITOR, false));
    }
  }

  private @Nullable Sighting ownerOf(Awaited wait) {
    if (wait.ownerId() == null && wait.ownerName() == null) {
      return byLock.isEmpty() ? null : byLock.get(wait.lock().id());
    }
    if (byName.isEmpty()) {
      indexThreads();
    }
    Sighting owner = byId.get(wait.ownerId());
    if (owner == null) {
      owner = byLock.get(wait.lock().id());
    }
    List<Sighting> named = byName.getOrDefault(wait.ownerName(), List.of());
    return owner == null && named.size() == 1 ? named.get(0) : owner;
  }
}
