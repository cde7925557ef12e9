package io.kubestall.cli.inspect;

import io.kubestall.analyzers.dump.Lock;
import io.kubestall.analyzers.rules.Cause;
import io.kubestall.analyzers.rules.Diagnosis;
import io.kubestall.analyzers.threads.Sighting;
import io.kubestall.analyzers.waits.Edge;
import io.kubestall.analyzers.waits.WaitGraph;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the views of the wait-for graph share. */
final class Waits {

  private Waits() {}

  static String name(Lock lock) {
    return type(lock) + " <" + lock.id() + ">";
  }

  /** What the waiter needs from the owner. */
  static String wanted(Edge edge) {
    String type = edge.lock() == null ? "" : " " + type(edge.lock());
    String wanted =
        switch (edge.kind()) {
          case MONITOR -> "monitor" + type;
          case LOCK -> "lock" + type;
          case READ_LOCK -> "read lock" + type;
          case CLASS_INIT -> "initialization" + type;
          case JOIN -> "its end";
          case TASK -> "its task";
          case HAND_OFF -> "its progress";
          case LEASE -> "a pooled connection";
          case CARRIER -> "its carrier";
        };
    return edge.inferred() ? wanted + " (deduced)" : wanted;
  }

  /** The threads of the confirmed deadlocks, in the last dump and in those before it. */
  static Set<Sighting> deadlocked(Diagnosis jvm) {
    var members = new HashSet<Sighting>();
    int last = jvm.timeline().snapshots().size() - 1;
    for (Cause deadlock : jvm.deadlocks()) {
      for (Sighting thread : deadlock.culprits()) {
        // Before, it was deadlocked only while it stood where it stands now.
        members.addAll(jvm.timeline().track(last, thread).unmoved().sightings());
      }
    }
    return members;
  }

  static Map<Sighting, List<Edge>> byOwner(WaitGraph graph) {
    var byOwner = new LinkedHashMap<Sighting, List<Edge>>();
    for (Edge edge : graph.edges()) {
      byOwner.computeIfAbsent(edge.owner(), owner -> new ArrayList<>()).add(edge);
    }
    return byOwner;
  }

  private static String type(Lock lock) {
    return lock.className().substring(lock.className().lastIndexOf('.') + 1);
  }
}
