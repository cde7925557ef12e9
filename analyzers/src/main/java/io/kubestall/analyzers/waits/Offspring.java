package io.kubestall.analyzers.waits;

import io.kubestall.analyzers.dump.Frame;
import io.kubestall.analyzers.frames.Action;
import io.kubestall.analyzers.frames.CallStack;
import io.kubestall.analyzers.frames.Role;
import io.kubestall.analyzers.threads.Sighting;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * Tells which thread runs the task that another has just handed off. Such a task is mostly a lambda
 * or an anonymous class, written a few lines above the wait for it.
 */
final class Offspring {
  private static final int MOST_LINES = 20;

  /** For each class, the first thread at each line of its lambdas and anonymous classes. */
  private final Map<String, TreeMap<Integer, Visit>> bodies = new HashMap<>();

  /** Where the chains of the busy pool workers end. */
  private final Set<Sighting> workerRoots = new HashSet<>();

  private record Visit(Sighting thread, Frame frame) {}

  private Offspring(WaitGraph graph) {
    for (Sighting thread : graph.snapshot().threads()) {
      add(thread);
      if (runsTasks(thread) && thread.isAtWork() && thread.action() != Action.QUEUE_TAKE) {
        workerRoots.add(graph.rootOf(thread));
      }
    }
  }

  /** The waits that close a cycle: a thread awaits a task that needs what the thread holds. */
  static List<Edge> edges(WaitGraph graph) {
    List<Sighting> parents = graph.roots().stream().filter(Offspring::awaitsTask).toList();
    if (parents.isEmpty()) {
      return List.of();
    }
    var offspring = new Offspring(graph);
    var edges = new ArrayList<Edge>();
    for (Sighting parent : parents) {
      Edge.Kind kind = parent.action() == Action.JOIN ? Edge.Kind.JOIN : Edge.Kind.TASK;
      awaitingItsClass(graph, parent)
          .or(() -> offspring.writtenAbove(graph, parent))
          .or(() -> offspring.onlyRunner(graph, parent))
          .ifPresent(child -> edges.add(new Edge(parent, child, null, kind, true)));
    }
    return edges;
  }

  private static boolean awaitsTask(Sighting thread) {
    Action action = thread.action();
    return (action == Action.JOIN || action == Action.TASK || action == Action.FUTURE)
        && !thread.hasTimeout()
        && !thread.stack().has(Role.SHUTDOWN_HOOKS);
  }

  /** A static initializer waits for a task, and a thread that could be running it for the class. */
  private static Optional<Sighting> awaitingItsClass(WaitGraph graph, Sighting parent) {
    return graph.behind(parent).stream()
        .filter(edge -> edge.kind() == Edge.Kind.CLASS_INIT && edge.owner() == parent)
        .map(Edge::waiter)
        .filter(thread -> couldServe(thread, parent))
        .findFirst();
  }

  private Optional<Sighting> writtenAbove(WaitGraph graph, Sighting parent) {
    Frame wait = parent.stack().location().orElse(null);
    // Anything may complete a CompletableFuture, and any free worker may be running a task.
    boolean elsewhere =
        parent.action() == Action.FUTURE
            || (parent.action() == Action.TASK
                && !workerRoots.stream().allMatch(root -> root == parent));
    if (wait == null || elsewhere) {
      return Optional.empty();
    }
    int line = line(wait);
    return bodies
        .getOrDefault(CallStack.outerClass(wait.className()), new TreeMap<>())
        .subMap(line - MOST_LINES, true, line, true)
        .descendingMap()
        .values()
        .stream()
        .filter(visit -> isWrittenIn(visit.frame(), wait) && !isIn(parent, visit.frame()))
        .map(Visit::thread)
        .findFirst()
        .filter(thread -> couldServe(thread, parent) && graph.rootOf(thread) == parent);
  }

  /** Every busy worker is behind the parent, and one of another pool runs the parent's class. */
  private Optional<Sighting> onlyRunner(WaitGraph graph, Sighting parent) {
    if (parent.action() != Action.TASK || !workerRoots.stream().allMatch(root -> root == parent)) {
      return Optional.empty();
    }
    return graph.behind(parent).stream()
        .map(Edge::waiter)
        .filter(it -> runsTasks(it) && !it.pool().equals(parent.pool()) && it.runsClassOf(parent))
        .findFirst();
  }

  /** A lambda is named for the method around it; an anonymous class tells nothing. */
  private static boolean isWrittenIn(Frame body, Frame method) {
    return !body.method().startsWith("lambda$") || enclosing(body).equals(enclosing(method));
  }

  private static String enclosing(Frame frame) {
    String name = frame.method();
    int end = name.lastIndexOf('$');
    return name.startsWith("lambda$") && end > 7 ? name.substring(7, end) : name;
  }

  /** A thread in the same body as the parent is its sibling. */
  private static boolean isIn(Sighting parent, Frame body) {
    return parent.stack().frames().stream()
        .anyMatch(
            frame ->
                frame.method().equals(body.method()) && frame.className().equals(body.className()));
  }

  private static boolean runsTasks(Sighting thread) {
    return thread.stack().has(Role.POOL_WORKER) && !thread.stack().has(Role.REQUEST);
  }

  private static boolean couldServe(Sighting child, Sighting parent) {
    if (parent.action() != Action.JOIN) {
      return runsTasks(child);
    }
    Long born = child.thread().id();
    Long parentBorn = parent.thread().id();
    return !child.stack().has(Role.POOL_WORKER)
        && (born == null || parentBorn == null || born > parentBorn);
  }

  private void add(Sighting thread) {
    // A body can share its line with the wait for it, which must not take its place.
    Frame wait = awaitsTask(thread) ? thread.stack().location().orElse(null) : null;
    for (Frame frame : thread.stack().applicationFrames()) {
      if (isInline(frame) && !frame.equals(wait) && line(frame) > 0) {
        bodies
            .computeIfAbsent(CallStack.outerClass(frame.className()), key -> new TreeMap<>())
            .putIfAbsent(line(frame), new Visit(thread, frame));
      }
    }
  }

  private static boolean isInline(Frame frame) {
    String type = frame.className();
    return frame.method().startsWith("lambda$")
        || (type.contains("$") && Character.isDigit(type.charAt(type.length() - 1)));
  }

  /** Zero where the frame has none. */
  private static int line(Frame frame) {
    try {
      return Math.max(
          0, Integer.parseInt(frame.source().substring(frame.source().lastIndexOf(':') + 1)));
    } catch (NumberFormatException none) {
      return 0;
    }
  }
}
