package io.kubestall.analyzers.waits;

import io.kubestall.analyzers.dump.Awaited;
import io.kubestall.analyzers.dump.Awaited.How;
import io.kubestall.analyzers.dump.Frame;
import io.kubestall.analyzers.dump.Lock;
import io.kubestall.analyzers.threads.Sighting;
import io.kubestall.analyzers.threads.Snapshot;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Waits for a class, which belongs to the thread that runs its static initializer. */
final class Initializers {
  private Initializers() {}

  static List<Edge> edges(Snapshot snapshot) {
    List<Sighting> waiters =
        snapshot.threads().stream().filter(thread -> awaitedClass(thread) != null).toList();
    if (waiters.isEmpty()) {
      return List.of();
    }
    var initializers = new LinkedHashMap<String, Sighting>();
    for (Sighting thread : snapshot.threads()) {
      for (Frame frame : thread.stack().frames()) {
        if (frame.method().equals("<clinit>")) {
          initializers.put(frame.className(), thread);
        }
      }
    }
    var edges = new ArrayList<Edge>();
    var firstWaiterFor = new HashMap<Sighting, Sighting>();
    var unresolved = new ArrayList<Sighting>();
    for (Sighting waiter : waiters) {
      Sighting owner = initializers.get(Objects.requireNonNull(awaitedClass(waiter)).className());
      if (owner == null) {
        unresolved.add(waiter);
      } else if (owner != waiter) {
        edges.add(new Edge(waiter, owner, awaitedClass(waiter), Edge.Kind.CLASS_INIT, false));
        firstWaiterFor.putIfAbsent(owner, waiter);
      }
    }
    List<Sighting> active = initializers.values().stream().distinct().toList();
    for (Sighting waiter : unresolved) {
      // A subclass is taken, with no frame to show for it, by a thread that awaits its superclass.
      Sighting owner = firstWaiterFor.get(waiter);
      if (owner == null && active.size() <= 2) {
        owner = active.stream().filter(other -> other != waiter).findFirst().orElse(null);
      }
      if (owner != null) {
        edges.add(new Edge(waiter, owner, awaitedClass(waiter), Edge.Kind.CLASS_INIT, true));
      }
    }
    return edges;
  }

  private static @Nullable Lock awaitedClass(Sighting thread) {
    Awaited wait = thread.thread().awaited();
    return wait != null && wait.how() == How.CLASS_INIT ? wait.lock() : null;
  }
}
