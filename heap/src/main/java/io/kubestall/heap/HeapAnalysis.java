package io.kubestall.heap;

import io.kubestall.analyzers.memory.ClassNames;
import io.kubestall.analyzers.render.Printable;
import io.kubestall.analyzers.render.Quantities;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What holds the memory in a heap dump.
 *
 * @param liveBytes of the objects that are strongly reachable
 * @param collectableBytes of garbage, and of what only soft, weak or final references keep
 * @param holders largest first, and at least one
 * @param classes those whose live instances take the most room themselves
 */
public record HeapAnalysis(
    long liveBytes,
    long liveObjects,
    long collectableBytes,
    List<Holder> holders,
    List<ClassTotal> classes) {

  private static final int CLASSES = 10;

  /**
   * Analyzes a .hprof file or a gzip of one.
   *
   * @param scratch a folder for working files, which have no name and go with this JVM at the
   *     latest
   * @throws IOException with a message that names the cause and the remedy
   */
  public static HeapAnalysis of(Path file, Path scratch) throws IOException {
    try {
      return analyze(new HprofFile(file), new Columns(scratch));
    } catch (OutOfMemoryError e) {
      throw new IOException(
          "The analysis ran out of its %s of Java heap. Give it more with -Xmx."
              .formatted(Quantities.bytes(Runtime.getRuntime().maxMemory())),
          e);
    } catch (InternalError e) {
      throw new IOException(
          "The working files in " + scratch + " could not be written. Make room on that disk.", e);
    }
  }

  /** The largest holder, in one sentence. */
  public String summary() {
    return holders.get(0).summary();
  }

  /** What supports the summary, a fact a line, the most telling first. */
  public List<String> evidence() {
    Holder largest = holders.get(0);
    var lines = new ArrayList<String>();
    lines.add(
        "%s retained, of %s live in %s; %s more can be collected"
            .formatted(
                Quantities.bytes(largest.retainedBytes()),
                Quantities.bytes(liveBytes),
                ClassNames.counted(liveObjects, "object"),
                Quantities.bytes(collectableBytes)));
    lines.add(String.join(" -> ", largest.path()));
    holders.stream().skip(1).map(Holder::summary).forEach(lines::add);
    for (ClassTotal total : classes.subList(0, Math.min(3, classes.size()))) {
      lines.add(
          total.className()
              + ": "
              + Quantities.bytes(total.bytes())
              + " in "
              + ClassNames.counted(total.instances(), "instance"));
    }
    return lines.stream().map(Printable::of).toList();
  }

  private static HeapAnalysis analyze(HprofFile dump, Columns columns) throws IOException {
    var survey = new Survey(dump);
    var heap = new Heap(dump, survey, columns);
    var paths = new RootPaths(heap, survey, columns);
    DominatorTree tree = LengauerTarjan.dominators(heap.graph, paths.roots(), columns);
    long live = tree.retained(ObjectGraph.NONE);
    if (live <= 0) {
      throw HprofFile.damaged(new IllegalStateException("no GC root"));
    }
    long all = IntStream.range(1, heap.graph.size()).mapToLong(heap.graph::bytes).sum();
    return new HeapAnalysis(
        live,
        tree.objects().count(),
        all - live,
        Holders.of(heap, paths, tree),
        Census.largest(heap, tree, CLASSES));
  }
}
