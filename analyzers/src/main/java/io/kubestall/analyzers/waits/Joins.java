package io.kubestall.analyzers.waits;

import io.kubestall.analyzers.dump.Awaited;
import io.kubestall.analyzers.dump.Frame;
import io.kubestall.analyzers.dump.Lock;
import io.kubestall.analyzers.frames.Action;
import io.kubestall.analyzers.frames.CallStack;
import io.kubestall.analyzers.frames.Role;
import io.kubestall.analyzers.threads.Sighting;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Deduces whom a thread joins. A dump gives only the class of the joined thread, so there is an
 * edge where one thread fits, or where all that fit are themselves behind the joiner.
 */
final class Joins {
  private final WaitGraph graph;
  private final Map<String, List<Sighting>> byThreadClass = new HashMap<>();
  private final Map<String, List<Sighting>> byEntryClass = new HashMap<>();

  private Joins(WaitGraph graph) {
    this.graph = graph;
    for (Sighting thread : graph.snapshot().threads()) {
      List<Frame> frames = thread.stack().frames();
      if (thread.stack().runsApplication() && !thread.stack().has(Role.POOL_WORKER)) {
        Frame bottom = frames.get(frames.size() - 1);
        if (bottom.method().equals("run") || thread.isVirtual()) {
          String type = thread.isVirtual() ? "java.lang.VirtualThread" : bottom.className();
          byThreadClass.computeIfAbsent(type, key -> new ArrayList<>()).add(thread);
          List<Frame> own = thread.stack().applicationFrames();
          String entry = CallStack.outerClass(own.get(own.size() - 1).className());
          byEntryClass.computeIfAbsent(type + " " + entry, key -> new ArrayList<>()).add(thread);
        }
      }
    }
  }

  static List<Edge> edges(WaitGraph graph) {
    List<Sighting> joiners =
        graph.snapshot().threads().stream()
            .filter(thread -> thread.action() == Action.JOIN && !thread.hasTimeout())
            .filter(
                thread -> !thread.stack().has(Role.SHUTDOWN_HOOKS) && !joinsItself(graph, thread))
            .toList();
    // During a shutdown, a hook may join the thread that called exit, whatever its class.
    if (joiners.isEmpty()
        || graph.snapshot().threads().stream()
            .anyMatch(thread -> thread.stack().has(Role.SHUTDOWN_HOOKS))) {
      return List.of();
    }
    var joins = new Joins(graph);
    return joiners.stream().flatMap(joiner -> joins.edgeFrom(joiner).stream()).toList();
  }

  /** A main thread with nobody behind it holds up nothing, and often joins itself to stay alive. */
  private static boolean joinsItself(WaitGraph graph, Sighting thread) {
    return thread.isNamed(Role.MAIN) && graph.behind(thread).isEmpty();
  }

  private Optional<Edge> edgeFrom(Sighting joiner) {
    Awaited wait = joiner.thread().awaited();
    Lock lock = wait == null ? null : wait.lock();
    String type = lock == null ? "java.lang.Thread" : lock.className();
    if (type.contains("CountDownLatch")) {
      type = "java.lang.VirtualThread";
    }
    List<Sighting> fitting = byThreadClass.getOrDefault(type, List.of());
    List<Sighting> others = fitting.stream().filter(thread -> thread != joiner).limit(2).toList();
    Optional<Sighting> joined =
        others.size() == 1 ? Optional.of(others.get(0)) : behind(joiner, fitting);
    if (joined.isEmpty()) {
      String starter = joiner.stack().location().map(Frame::className).orElse("");
      joined =
          behind(
              joiner,
              byEntryClass.getOrDefault(type + " " + CallStack.outerClass(starter), List.of()));
    }
    return joined.map(thread -> new Edge(joiner, thread, lock, Edge.Kind.JOIN, true));
  }

  /** The first of the candidates, if every one of them is behind the joiner. */
  private Optional<Sighting> behind(Sighting joiner, List<Sighting> candidates) {
    return candidates.stream().allMatch(thread -> graph.rootOf(thread) == joiner)
        ? candidates.stream().filter(thread -> thread != joiner).findFirst()
        : Optional.empty();
  }
}
