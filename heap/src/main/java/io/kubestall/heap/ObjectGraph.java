package io.kubestall.heap;

import java.io.IOException;
import java.nio.IntBuffer;
import java.nio.LongBuffer;

/** Objects by number, each with its class, its size and a run of references. */
final class ObjectGraph {
  /** No object: a null reference, and what stands above all GC roots. */
  static final int NONE = 0;

  private final int size;
  private final IntBuffer types;
  private final LongBuffer bytes;
  private final IntBuffer firstEdges;
  private final IntBuffer endEdges;
  private final IntBuffer targets;

  /** Objects are numbered from 1 to {@code objects}. */
  ObjectGraph(int objects, int mostEdges, Columns columns) throws IOException {
    size = objects + 1;
    types = columns.ints(size);
    bytes = columns.longs(size);
    firstEdges = columns.ints(size);
    endEdges = columns.ints(size);
    targets = columns.ints(mostEdges);
  }

  /** Describes an object. Its references have to follow before the next object. */
  void add(int object, int type, long shallowBytes) {
    types.put(object, type);
    bytes.put(object, shallowBytes);
    firstEdges.put(object, targets.position());
    endEdges.put(object, targets.position());
  }

  void refer(int object, int target) {
    endEdges.put(object, targets.put(target).position());
  }

  void cut(int edge) {
    targets.put(edge, NONE);
  }

  /** One more than the highest number. */
  int size() {
    return size;
  }

  int type(int object) {
    return types.get(object);
  }

  long bytes(int object) {
    return bytes.get(object);
  }

  int firstEdge(int object) {
    return firstEdges.get(object);
  }

  int endEdge(int object) {
    return endEdges.get(object);
  }

  int target(int edge) {
    return targets.get(edge);
  }
}
