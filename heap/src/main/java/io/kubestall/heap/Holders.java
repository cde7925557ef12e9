package io.kubestall.heap;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the few places where memory piles up, and names each by the field that holds it. */
final class Holders {
  /** After the largest, a holder is worth a mention from this share of the heap. */
  private static final double NOTABLE = 0.1;

  /** The descent goes on while one child has this much of what it started with. */
  private static final double CONCENTRATED = 1 / 3.0;

  private static final int LONGEST_DESCENT = 200;

  /** A class that a descent meets this often is the link of a chain. */
  private static final int LINKS_OF_A_CHAIN = 8;

  /** An object, and the field of another that refers to it. */
  private record Held(int object, int referrer, JavaClass.Field field) {}

  private final Heap heap;
  private final ObjectGraph graph;
  private final RootPaths paths;
  private final DominatorTree tree;
  private final long liveBytes;
  private final BitSet claimed = new BitSet();
  private final List<Holder> found = new ArrayList<>();

  private Holders(Heap heap, RootPaths paths, DominatorTree tree) {
    this.heap = heap;
    this.paths = paths;
    this.tree = tree;
    graph = heap.graph;
    liveBytes = tree.retained(ObjectGraph.NONE);
  }

  /** Largest first, and none inside another. */
  static List<Holder> of(Heap heap, RootPaths paths, DominatorTree tree) {
    var holders = new Holders(heap, paths, tree);
    holders.branches().forEach(holders::addPile);
    holders.addCrowd();
    List<Holder> all =
        holders.found.stream()
            .sorted(Comparator.comparingLong(Holder::retainedBytes).reversed())
            .toList();
    return all.stream().filter(one -> one.share() >= NOTABLE || one.equals(all.get(0))).toList();
  }

  /** Where a descent starts: the heaviest object, and every notable one beside a heavier one. */
  private List<Integer> branches() {
    int heaviest = tree.heaviestChild(ObjectGraph.NONE);
    return tree.objects()
        .filter(
            object ->
                object == heaviest
                    || (tree.retained(object) >= NOTABLE * liveBytes
                        && tree.heaviestChild(tree.dominator(object)) != object))
        .boxed()
        .sorted(Comparator.comparingLong(tree::retained).reversed())
        .toList();
  }

  private void addPile(int start) {
    if (claimed.get(start)) {
      return;
    }
    List<Integer> upwards = descent(start);
    Collections.reverse(upwards);
    Optional<Held> held =
        upwards.stream().flatMap(object -> applicationField(object).stream()).findFirst();
    int object =
        held.map(Held::object)
            .or(() -> upwards.stream().filter(this::standsAlone).findFirst())
            .orElse(start);
    int referrer = held.map(Held::referrer).orElse(paths.referrer(object));
    Optional<JavaClass.Field> field = held.map(Held::field).or(() -> heap.field(referrer, object));
    Optional<String> method = paths.method(object);
    String location =
        field
            .map(JavaClass.Field::toString)
            .or(() -> method)
            .or(() -> Optional.ofNullable(heap.classObjects().get(object)).map(type -> type.name))
            .orElse(null);
    var owners = new BitSet();
    owners.set(object);
    Holder.Via via =
        field.isPresent()
            ? Holder.Via.FIELD
            : method.isPresent() ? Holder.Via.LOCAL : Holder.Via.OTHER;
    add(owners, object, referrer, via, location);
  }

  /** The objects from the start down to where its memory spreads out or a chain begins. */
  private List<Integer> descent(int start) {
    var steps = new ArrayList<>(List.of(start));
    for (int object = start; steps.size() < LONGEST_DESCENT; steps.add(object)) {
      int child = tree.heaviestChild(object);
      if (child == ObjectGraph.NONE
          || tree.retained(child) < CONCENTRATED * tree.retained(start)
          || graph.type(child) == graph.type(object)) {
        break;
      }
      object = child;
    }
    List<Integer> types = steps.stream().map(graph::type).toList();
    for (int i = 0; i < steps.size(); i++) {
      if (Collections.frequency(types, types.get(i)) >= LINKS_OF_A_CHAIN) {
        return steps.subList(0, i + 1);
      }
    }
    return steps;
  }

  /** The shortest path may come through a worker thread, so other referrers are tried too. */
  private Optional<Held> applicationField(int object) {
    Optional<Held> nearest = applicationField(paths.referrer(object), object);
    if (nearest.isPresent() || !standsAlone(object) || heap.classObjects().containsKey(object)) {
      return nearest;
    }
    var owner = new BitSet();
    owner.set(object);
    BitSet inside = tree.retainedBy(owner);
    return tree.objects()
        .filter(other -> !inside.get(other) && refers(other, object))
        .boxed()
        .flatMap(other -> applicationField(other, object).stream())
        .findFirst();
  }

  private Optional<Held> applicationField(int referrer, int object) {
    return heap.field(referrer, object)
        .filter(JavaClass.Field::isApplications)
        .map(field -> new Held(object, referrer, field));
  }

  private boolean refers(int from, int to) {
    for (int edge = graph.firstEdge(from); edge < graph.endEdge(from); edge++) {
      if (graph.target(edge) == to) {
        return true;
      }
    }
    return false;
  }

  /** Not an array or a node, which are the inner parts of something else. */
  private boolean standsAlone(int object) {
    JavaClass type = heap.classOf(object);
    return !type.isArray() && !type.name.endsWith("Node") && !type.name.endsWith("Entry");
  }

  /** Objects of one class that no single object holds, such as sessions that are in two maps. */
  private void addCrowd() {
    long[] bytes = new long[heap.types().size()];
    unowned().forEach(object -> bytes[graph.type(object)] += tree.retained(object));
    int type =
        IntStream.range(0, bytes.length)
            .reduce((a, b) -> bytes[b] > bytes[a] ? b : a)
            .orElseThrow();
    var crowd = new BitSet();
    unowned().filter(object -> graph.type(object) == type).forEach(crowd::set);
    if (crowd.cardinality() < 2 || bytes[type] < NOTABLE * liveBytes) {
      return;
    }
    int largest =
        crowd.stream().reduce((a, b) -> tree.retained(b) > tree.retained(a) ? b : a).orElseThrow();
    String location =
        IntStream.iterate(largest, object -> object != ObjectGraph.NONE, paths::referrer)
            .boxed()
            .flatMap(object -> applicationField(paths.referrer(object), object).stream())
            .map(held -> held.field().toString())
            .findFirst()
            .or(() -> paths.method(paths.root(largest)))
            .orElse(null);
    add(crowd, largest, paths.referrer(largest), Holder.Via.OTHER, location);
  }

  private IntStream unowned() {
    return tree.objects()
        .filter(object -> tree.dominator(object) == ObjectGraph.NONE)
        .filter(object -> tree.retained(object) < NOTABLE * liveBytes)
        .filter(object -> !heap.classObjects().containsKey(object));
  }

  private void add(
      BitSet owners, int example, int referrer, Holder.Via via, @Nullable String location) {
    BitSet inside = tree.retainedBy(owners);
    if (inside.intersects(claimed)) {
      return;
    }
    claimed.or(inside);
    long bytes = owners.stream().mapToLong(tree::retained).sum();
    found.add(
        new Holder(
            heap.describe(example),
            owners.cardinality(),
            via,
            location,
            bytes,
            (double) bytes / liveBytes,
            Census.contents(heap, tree, inside, bytes).orElse(null),
            PathSteps.to(example, referrer, heap, paths)));
  }
}
