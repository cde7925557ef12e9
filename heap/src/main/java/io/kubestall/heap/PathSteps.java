package io.kubestall.heap;

import io.kubestall.analyzers.render.Quantities;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Spells out the path from a GC root to an object. */
final class PathSteps {
  /** Of a longer path, so many steps are kept at each end. */
  private static final int END = 6;

  private PathSteps() {}

  static List<String> to(int object, int referrer, Heap heap, RootPaths paths) {
    int[] upwards =
        IntStream.concat(
                IntStream.of(object),
                IntStream.iterate(referrer, step -> step != ObjectGraph.NONE, paths::referrer))
            .toArray();
    int last = upwards.length - 1;
    var steps = new ArrayList<>(List.of("GC root: " + paths.kind(upwards[last])));
    for (int i = last; i > 0; i--) {
      if (i <= END || i > last - END) {
        int from = upwards[i];
        String prefix = heap.classObjects().containsKey(from) ? "static " : "";
        steps.add(
            heap.field(from, upwards[i - 1])
                .map(field -> prefix + field)
                .orElse(heap.describe(from)));
      } else if (i == END + 1) {
        steps.add("(" + Quantities.count(last - 2L * END, "more step") + ")");
      }
    }
    steps.add(heap.describe(object));
    return List.copyOf(steps);
  }
}
