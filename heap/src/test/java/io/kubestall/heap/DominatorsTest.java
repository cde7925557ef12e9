package io.kubestall.heap;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;

class DominatorsTest {
  private Path folder;

  @BeforeProperty
  void makeFolder() throws IOException {
    folder = Files.createTempDirectory("kubestall-dominators");
  }

  @AfterProperty
  void leavesNoWorkingFile() throws IOException {
    Files.delete(folder);
  }

  @Property(tries = 300, seed = "6")
  void anObjectRetainsWhatBecomesUnreachableWithoutIt(
      @ForAll @IntRange(min = 2, max = 40) int objects, @ForAll long seed) throws IOException {
    var random = new Random(seed);
    var columns = new Columns(folder);
    var graph = new ObjectGraph(objects, 3 * objects, columns);
    for (int object = 1; object <= objects; object++) {
      // One bit each, so that a sum says exactly which objects are in it.
      graph.add(object, 0, 1L << object);
      for (int edges = random.nextInt(4); edges > 0; edges--) {
        graph.refer(object, random.nextInt(objects + 1));
      }
    }
    int[] roots = random.ints(2, 1, objects + 1).toArray();

    DominatorTree tree = LengauerTarjan.dominators(graph, roots, columns);

    long live = reachable(graph, roots, ObjectGraph.NONE);
    assertThat(tree.retained(ObjectGraph.NONE)).isEqualTo(live);
    for (int object = 1; object <= objects; object++) {
      assertThat(tree.retained(object)).isEqualTo(live - reachable(graph, roots, object));
    }
  }

  private static long reachable(ObjectGraph graph, int[] roots, int without) {
    var seen = new BitSet();
    var pending = new ArrayDeque<>(IntStream.of(roots).boxed().toList());
    while (!pending.isEmpty()) {
      int object = pending.pop();
      if (object != without && !seen.get(object)) {
        seen.set(object);
        IntStream.range(graph.firstEdge(object), graph.endEdge(object))
            .forEach(edge -> pending.push(graph.target(edge)));
      }
    }
    return seen.stream().mapToLong(graph::bytes).sum();
  }
}
