package io.kubestall.cli.inspect;

import io.kubestall.analyzers.render.Dot;
import io.kubestall.analyzers.render.ReportText;
import io.kubestall.analyzers.rules.Diagnosis;
import io.kubestall.analyzers.rules.Inquiry;
import io.kubestall.analyzers.rules.Resource;
import io.kubestall.analyzers.threads.Sighting;
import io.kubestall.analyzers.waits.Edge;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The wait-for graph of the dump that was judged, for Graphviz. Culprits and roots are red. */
final class WaitDrawing {
  /** More threads than this, alike and at one place, are drawn as one node. */
  private static final int CROWD = 3;

  /** An arrow at a thread's node or a resource's. */
  private record Arrow(int to, String text) {}

  private final Diagnosis jvm;
  private final Dot dot;
  private final Map<Sighting, Set<Arrow>> arrows = new LinkedHashMap<>();

  /** The nodes of the resources that a thread holds. */
  private final Map<Sighting, Set<Integer>> held = new HashMap<>();

  private WaitDrawing(Diagnosis jvm, Dot dot) {
    this.jvm = jvm;
    this.dot = dot;
  }

  static String of(List<Diagnosis> jvms) {
    var dot = new Dot();
    for (Diagnosis jvm : jvms) {
      dot.cluster(ReportText.title(jvm.report().pid(), jvm.report().name()));
      if (!jvm.graph().edges().isEmpty() || !jvm.resources().isEmpty()) {
        new WaitDrawing(jvm, dot).draw();
      } else if (jvm.report().dumps().isEmpty()) {
        dot.node(0, List.of("There is no thread dump"), false);
      } else {
        dot.node(0, List.of("No thread waits for another"), false);
      }
    }
    return dot.toString();
  }

  private void draw() {
    var owners = new HashSet<Sighting>();
    for (Edge edge : jvm.graph().edges()) {
      owners.add(edge.owner());
      arrowsFrom(edge.owner());
      arrowsFrom(edge.waiter()).add(new Arrow(edge.owner().index(), Waits.wanted(edge)));
    }
    int node = jvm.graph().snapshot().threads().size();
    for (Resource resource : jvm.resources()) {
      drawResource(resource, node++);
    }
    Set<Sighting> culprits = jvm.culprits();
    Set<Sighting> deadlocked = Waits.deadlocked(jvm);
    for (List<Sighting> alike :
        Inquiry.grouped(
                arrows.keySet().stream(),
                thread -> owners.contains(thread) ? thread : likeness(thread))
            .values()) {
      int others = alike.size() > CROWD ? alike.size() - 1 : 0;
      for (Sighting thread : alike.subList(0, alike.size() - others)) {
        drawThread(thread, others, culprits.contains(thread), deadlocked.contains(thread));
      }
    }
  }

  private void drawResource(Resource resource, int node) {
    dot.node(node, List.of(resource.name(), resource.kind().label()), resource.holders().isEmpty());
    resource.waiters().forEach(waiter -> arrowsFrom(waiter).add(new Arrow(node, "waits for")));
    for (Sighting holder : resource.holders()) {
      arrowsFrom(holder);
      held.computeIfAbsent(holder, thread -> new LinkedHashSet<>()).add(node);
    }
  }

  private void drawThread(Sighting thread, int others, boolean culprit, boolean deadlocked) {
    String location = StackLines.location(thread);
    dot.node(
        thread.index(),
        List.of(
            thread.name() + (others == 0 ? "" : " and " + others + " more"),
            thread.activity().label(),
            location == null ? "" : StackLines.brief(location)),
        culprit || arrowsFrom(thread).isEmpty());
    for (Arrow arrow : arrowsFrom(thread)) {
      dot.edge(thread.index(), arrow.to(), arrow.text(), deadlocked);
    }
    for (int resource : held.getOrDefault(thread, Set.of())) {
      dot.edge(resource, thread.index(), "held by", false);
    }
  }

  private Object likeness(Sighting thread) {
    return List.of(
        arrowsFrom(thread), held.getOrDefault(thread, Set.of()), thread.stack().location());
  }

  /** A thread is drawn once it has been asked for here. */
  private Set<Arrow> arrowsFrom(Sighting thread) {
    return arrows.computeIfAbsent(thread, absent -> new LinkedHashSet<>());
  }
}
