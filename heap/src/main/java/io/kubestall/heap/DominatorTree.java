package io.kubestall.heap;

import java.io.IOException;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.util.BitSet;
import java.util.stream.IntStream;

/** For each live object, the nearest one that all paths to it pass through, and what it retains. */
final class DominatorTree {
  private final IntBuffer order;
  private final IntBuffer dominators;
  private final LongBuffer retained;
  private final IntBuffer heaviestChildren;

  /** The order starts with {@link ObjectGraph#NONE} and has each object after its dominator. */
  DominatorTree(ObjectGraph graph, IntBuffer order, IntBuffer dominators, Columns columns)
      throws IOException {
    this.order = order;
    this.dominators = dominators;
    retained = columns.longs(graph.size());
    heaviestChildren = columns.ints(graph.size());
    for (int i = order.limit() - 1; i > 0; i--) {
      int object = order.get(i);
      int dominator = dominator(object);
      retained.put(object, retained(object) + graph.bytes(object));
      retained.put(dominator, retained(dominator) + retained(object));
      int rival = heaviestChild(dominator);
      if (rival == ObjectGraph.NONE || retained(object) > retained(rival)) {
        heaviestChildren.put(dominator, object);
      }
    }
  }

  /** The live objects, each after its dominator. */
  IntStream objects() {
    return IntStream.range(1, order.limit()).map(order::get);
  }

  int dominator(int object) {
    return dominators.get(object);
  }

  /** The bytes that would be freed with it; for {@link ObjectGraph#NONE}, all that live. */
  long retained(int object) {
    return retained.get(object);
  }

  int heaviestChild(int object) {
    return heaviestChildren.get(object);
  }

  /** The given objects and all that they dominate. */
  BitSet retainedBy(BitSet owners) {
    var all = (BitSet) owners.clone();
    objects().filter(object -> all.get(dominator(object))).forEach(all::set);
    return all;
  }
}
