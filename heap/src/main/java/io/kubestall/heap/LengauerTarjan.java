package io.kubestall.heap;

import java.io.IOException;
import java.nio.IntBuffer;
import java.util.BitSet;

/**
 * Immediate dominators by Lengauer and Tarjan's algorithm with path compression, in O(m log n).
 * Nothing recurses, since a linked list makes the search as deep as it is long. Vertices are
 * depth-first numbers, and vertex 0 stands above the roots.
 */
final class LengauerTarjan {
  private final ObjectGraph graph;
  private final Columns columns;
  private final BitSet rootVertices = new BitSet();
  private final IntBuffer vertices;
  private final IntBuffer objects;
  private final IntBuffer ancestors;
  private final IntBuffer semis;
  private final IntBuffer labels;

  /** First the search's next edge for each vertex, then the path that is being compressed. */
  private final IntBuffer work;

  private int count = 1;

  private LengauerTarjan(ObjectGraph graph, Columns columns) throws IOException {
    this.graph = graph;
    this.columns = columns;
    vertices = columns.ints(graph.size());
    objects = columns.ints(graph.size());
    ancestors = columns.ints(graph.size());
    semis = columns.ints(graph.size());
    labels = columns.ints(graph.size());
    work = columns.ints(graph.size());
  }

  static DominatorTree dominators(ObjectGraph graph, int[] roots, Columns columns)
      throws IOException {
    var run = new LengauerTarjan(graph, columns);
    for (int root : roots) {
      run.search(root);
    }
    IntBuffer dominators = run.solve();
    // From here on the vertices' column is free, and takes each object's dominator.
    for (int vertex = 1; vertex < run.count; vertex++) {
      run.vertices.put(run.objects.get(vertex), run.objects.get(dominators.get(vertex)));
    }
    return new DominatorTree(graph, run.objects.limit(run.count), run.vertices, columns);
  }

  private void search(int root) {
    int vertex = vertices.get(root) == 0 ? enter(root, 0) : 0;
    rootVertices.set(vertices.get(root));
    while (vertex != 0) {
      int edge = work.get(vertex);
      if (edge == graph.endEdge(objects.get(vertex))) {
        vertex = ancestors.get(vertex);
      } else {
        work.put(vertex, edge + 1);
        int target = graph.target(edge);
        if (target != ObjectGraph.NONE && vertices.get(target) == 0) {
          vertex = enter(target, vertex);
        }
      }
    }
  }

  private int enter(int object, int parent) {
    vertices.put(object, count);
    objects.put(count, object);
    ancestors.put(count, parent);
    semis.put(count, count);
    labels.put(count, count);
    work.put(count, graph.firstEdge(object));
    return count++;
  }

  private IntBuffer solve() throws IOException {
    IntBuffer starts = columns.ints(count + 1);
    IntBuffer sources = predecessors(starts);
    IntBuffer buckets = columns.ints(count);
    // While a vertex waits in a bucket, its cell here names the next one in that bucket.
    IntBuffer dominators = columns.ints(count);
    for (int vertex = count - 1; vertex > 0; vertex--) {
      for (int waiting = buckets.get(vertex); waiting != 0; ) {
        int next = dominators.get(waiting);
        int lowest = evaluate(waiting, vertex);
        dominators.put(waiting, semis.get(lowest) < vertex ? lowest : vertex);
        waiting = next;
      }
      int semi = rootVertices.get(vertex) ? 0 : vertex;
      for (int i = starts.get(vertex); i < starts.get(vertex + 1); i++) {
        semi = Math.min(semi, semis.get(evaluate(sources.get(i), vertex)));
      }
      semis.put(vertex, semi);
      if (semi != 0) {
        dominators.put(vertex, buckets.get(semi));
        buckets.put(semi, vertex);
      }
    }
    for (int vertex = 1; vertex < count; vertex++) {
      if (dominators.get(vertex) != semis.get(vertex)) {
        dominators.put(vertex, dominators.get(dominators.get(vertex)));
      }
    }
    return dominators;
  }

  /** The sources of all edges, sorted by target, and where each target's run of them starts. */
  private IntBuffer predecessors(IntBuffer starts) throws IOException {
    forEachEdge((from, to) -> starts.put(to, starts.get(to) + 1));
    for (int vertex = 1; vertex <= count; vertex++) {
      starts.put(vertex, starts.get(vertex) + starts.get(vertex - 1));
    }
    IntBuffer sources = columns.ints(starts.get(count));
    forEachEdge((from, to) -> sources.put(starts.put(to, starts.get(to) - 1).get(to), from));
    return sources;
  }

  private interface EdgeVisitor {
    void visit(int from, int to);
  }

  private void forEachEdge(EdgeVisitor visitor) {
    for (int vertex = 1; vertex < count; vertex++) {
      int object = objects.get(vertex);
      for (int edge = graph.firstEdge(object); edge < graph.endEdge(object); edge++) {
        if (graph.target(edge) != ObjectGraph.NONE) {
          visitor.visit(vertex, vertices.get(graph.target(edge)));
        }
      }
    }
  }

  /** Of a vertex and its ancestors past {@code current}, the one with the lowest semidominator. */
  private int evaluate(int vertex, int current) {
    if (vertex <= current) {
      return vertex;
    }
    int depth = 0;
    for (int step = vertex; ancestors.get(step) > current; step = ancestors.get(step)) {
      work.put(depth++, step);
    }
    while (depth > 0) {
      int step = work.get(--depth);
      int ancestor = ancestors.get(step);
      if (semis.get(labels.get(ancestor)) < semis.get(labels.get(step))) {
        labels.put(step, labels.get(ancestor));
      }
      ancestors.put(step, ancestors.get(ancestor));
    }
    return labels.get(vertex);
  }
}
