package io.kubestall.heap;

import java.io.IOException;
import java.nio.IntBuffer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * The GC roots, and a shortest path from one of them to every live object.
 *
 * <p>A thread that works on a structure does not own it. So locals come last, outer frames first,
 * and each claims only what nothing before it has reached; its other references are cut from the
 * graph. Otherwise one iterator would hide which field holds a queue.
 */
final class RootPaths {
  private static final Set<String> PERMANENT_LOADERS =
      Set.of(
          "jdk.internal.loader.ClassLoaders$AppClassLoader",
          "jdk.internal.loader.ClassLoaders$PlatformClassLoader",
          "sun.misc.Launcher$AppClassLoader",
          "sun.misc.Launcher$ExtClassLoader");

  private final ObjectGraph graph;
  private final Survey survey;
  private final Map<Integer, String> kinds = new LinkedHashMap<>();
  private final Map<Integer, Survey.Local> locals = new HashMap<>();
  private final IntBuffer referrers;
  private final IntBuffer queue;

  /** An object's place in the queue, counted from 1. */
  private final IntBuffer ranks;

  RootPaths(Heap heap, Survey survey, Columns columns) throws IOException {
    this.survey = survey;
    graph = heap.graph;
    referrers = columns.ints(graph.size());
    queue = columns.ints(graph.size());
    ranks = columns.ints(graph.size());

    for (Map.Entry<Integer, JavaClass> type : heap.classObjects().entrySet()) {
      long loader = type.getValue().loader;
      if (loader == 0
          || PERMANENT_LOADERS.contains(heap.classOf(survey.addresses.number(loader)).name)) {
        addRoot(type.getKey(), "a class that is never unloaded");
      }
    }
    survey.roots.forEach((address, kind) -> addRoot(survey.addresses.number(address), kind));
    spread(0);

    Comparator<Survey.Local> outerFirst =
        Comparator.comparingInt(Survey.Local::thread)
            .thenComparing(Survey.Local::depth, Comparator.reverseOrder());
    for (Survey.Local local : survey.locals.stream().sorted(outerFirst).toList()) {
      int start = queue.position();
      int object = survey.addresses.number(local.address());
      if (addRoot(object, "a local variable")) {
        locals.put(object, local);
        spread(start);
      }
    }
  }

  int[] roots() {
    return kinds.keySet().stream().mapToInt(Integer::intValue).toArray();
  }

  /** The object before it on its path; {@link ObjectGraph#NONE} for a root. */
  int referrer(int object) {
    return referrers.get(object);
  }

  /** The root at which its path starts. */
  int root(int object) {
    int root = object;
    while (referrer(root) != ObjectGraph.NONE) {
      root = referrer(root);
    }
    return root;
  }

  /** What makes a root one. */
  String kind(int root) {
    return Objects.requireNonNull(kinds.get(root)) + method(root).map(" of "::concat).orElse("");
  }

  /** The method that has the object as a local, if nothing else holds it. */
  Optional<String> method(int object) {
    return Optional.ofNullable(locals.get(object)).flatMap(survey::method);
  }

  private boolean addRoot(int object, String kind) {
    boolean fresh = object != ObjectGraph.NONE && ranks.get(object) == 0;
    if (fresh) {
      kinds.put(object, kind);
      reach(object, ObjectGraph.NONE);
    }
    return fresh;
  }

  private void spread(int start) {
    for (int next = start; next < queue.position(); next++) {
      int object = queue.get(next);
      for (int edge = graph.firstEdge(object); edge < graph.endEdge(object); edge++) {
        int target = graph.target(edge);
        if (target != ObjectGraph.NONE && ranks.get(target) == 0) {
          reach(target, object);
        } else if (start > 0 && ranks.get(target) <= start) {
          graph.cut(edge);
        }
      }
    }
  }

  private void reach(int object, int referrer) {
    referrers.put(object, referrer);
    ranks.put(object, queue.put(object).position());
  }
}
