package io.kubestall.cli.inspect;

import io.kubestall.analyzers.dump.Lock;
import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.render.Dot;
import io.kubestall.analyzers.render.ReportText;
import io.kubestall.analyzers.threads.Sighting;
import io.kubestall.analyzers.waits.Edge;
import io.kubestall.analyzers.waits.WaitGraph;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the views of the wait-for graph share, and its Graphviz form. */
final class Waits {
  /** More waiters than this, alike and at one place, are drawn as one node. */
  private static final int CROWD = 3;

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

  static Set<Sighting> deadlocked(WaitGraph graph) {
    var members = new HashSet<Sighting>();
    graph.cycles().forEach(cycle -> cycle.forEach(edge -> members.add(edge.waiter())));
    return members;
  }

  static Map<Sighting, List<Edge>> byOwner(WaitGraph graph) {
    var byOwner = new LinkedHashMap<Sighting, List<Edge>>();
    for (Edge edge : graph.edges()) {
      byOwner.computeIfAbsent(edge.owner(), owner -> new ArrayList<>()).add(edge);
    }
    return byOwner;
  }

  /** The graph of each JVM's latest dump, with cycles and roots in red. */
  static String dot(List<JvmEvidence> jvms) {
    var dot = new Dot();
    for (JvmEvidence jvm : jvms) {
      dot.cluster(ReportText.title(jvm.pid(), jvm.name()));
      if (jvm.dumps().isEmpty()) {
        dot.node(0, List.of("There is no thread dump"), false);
      } else {
        draw(WaitGraph.of(jvm.dumps().get(jvm.dumps().size() - 1)), dot);
      }
    }
    return dot.toString();
  }

  private static void draw(WaitGraph graph, Dot dot) {
    Set<Sighting> deadlocked = deadlocked(graph);
    Map<Sighting, List<Edge>> byOwner = byOwner(graph);
    if (byOwner.isEmpty()) {
      dot.node(0, List.of("No thread waits for another"), false);
    }
    var alike = new LinkedHashMap<Object, List<Edge>>();
    for (Edge edge : graph.edges()) {
      Object key =
          byOwner.containsKey(edge.waiter())
              ? edge.waiter()
              : List.of(edge.owner(), wanted(edge), edge.waiter().stack().location());
      alike.computeIfAbsent(key, unused -> new ArrayList<>()).add(edge);
    }
    for (Sighting root : byOwner.keySet()) {
      if (graph.edgeFrom(root).isEmpty()) {
        dot.node(root.index(), label(root, ""), true);
      }
    }
    for (List<Edge> edges : alike.values()) {
      boolean crowd = edges.size() > CROWD;
      for (Edge edge : crowd ? edges.subList(0, 1) : edges) {
        Sighting waiter = edge.waiter();
        String others = crowd ? " and " + (edges.size() - 1) + " more" : "";
        dot.node(waiter.index(), label(waiter, others), deadlocked.contains(waiter));
        dot.edge(waiter.index(), edge.owner().index(), wanted(edge), deadlocked.contains(waiter));
      }
    }
  }

  private static List<String> label(Sighting thread, String others) {
    String location = StackLines.location(thread);
    return List.of(
        thread.name() + others,
        thread.activity().label(),
        location == null ? "" : StackLines.brief(location));
  }

  private static String type(Lock lock) {
    return lock.className().substring(lock.className().lastIndexOf('.') + 1);
  }
}
