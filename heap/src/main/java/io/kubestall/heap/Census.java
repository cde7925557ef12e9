package io.kubestall.heap;

import io.kubestall.analyzers.memory.ClassNames;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Counts objects by class. */
final class Census {
  private Census() {}

  /** The classes whose live instances take the most room themselves. */
  static List<ClassTotal> largest(Heap heap, DominatorTree tree, int most) {
    return totals(heap, tree.objects(), heap.graph::bytes).limit(most).toList();
  }

  /**
   * What a holder is full of: the outermost objects in it that are the application's, or failing
   * that, the outermost that are not part of a collection.
   */
  static Optional<ClassTotal> contents(Heap heap, DominatorTree tree, BitSet inside, long bytes) {
    List<Predicate<String>> kinds =
        List.of(
            name -> ClassNames.isApplications(name) && !name.endsWith("[]"),
            name -> !name.startsWith("java.util.") && !name.equals("java.lang.Object[]"));
    return kinds.stream()
        .flatMap(kind -> outermost(heap, tree, inside, kind).limit(1))
        .filter(total -> total.instances() > 1 && total.bytes() >= bytes / 3)
        .findFirst();
  }

  private static Stream<ClassTotal> outermost(
      Heap heap, DominatorTree tree, BitSet inside, Predicate<String> kind) {
    var types = new BitSet();
    for (int type = 0; type < heap.types().size(); type++) {
      types.set(type, kind.test(heap.types().get(type).name));
    }
    var candidates = new BitSet();
    inside.stream()
        .filter(object -> types.get(heap.graph.type(object)) && inside.get(tree.dominator(object)))
        .forEach(candidates::set);
    BitSet covered = tree.retainedBy(candidates);
    return totals(
        heap,
        inside.stream(),
        object ->
            candidates.get(object) && !covered.get(tree.dominator(object))
                ? tree.retained(object)
                : 0);
  }

  private static Stream<ClassTotal> totals(Heap heap, IntStream objects, IntToLongFunction weight) {
    long[] instances = new long[heap.types().size()];
    long[] bytes = new long[instances.length];
    objects.forEach(
        object -> {
          instances[heap.graph.type(object)]++;
          bytes[heap.graph.type(object)] += weight.applyAsLong(object);
        });
    return IntStream.range(0, bytes.length)
        .filter(type -> bytes[type] > 0)
        .mapToObj(type -> new ClassTotal(heap.types().get(type).name, instances[type], bytes[type]))
        .sorted(Comparator.comparingLong(ClassTotal::bytes).reversed());
  }
}
