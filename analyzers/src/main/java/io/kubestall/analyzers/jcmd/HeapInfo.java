package io.kubestall.analyzers.jcmd;

import static io.kubestall.analyzers.jcmd.Sizes.SIZE;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The output of {@code GC.heap_info}.
 *
 * @param maxBytes how far the heap may grow, where the collector prints it
 * @param generations the young and the old one, where the collector prints them
 */
public record HeapInfo(
    String collector,
    long usedBytes,
    long committedBytes,
    @Nullable Long maxBytes,
    List<Generation> generations) {

  /** A part of the heap, named {@code young} or {@code old}. */
  public record Generation(String name, long usedBytes, long committedBytes) {}

  private static final String RANGE = "\\[0x(\\p{XDigit}{1,16}), ?0x(\\p{XDigit}{1,16})";
  private static final Pattern G1 =
      Pattern.compile(
          "garbage-first heap +total (?:reserved \\w+, committed )?"
              + (SIZE + ", used " + SIZE + "(?: " + RANGE + "\\))?"));
  private static final Pattern Z =
      Pattern.compile("ZHeap +used " + SIZE + ", capacity " + SIZE + ", max capacity " + SIZE);
  private static final Pattern SHENANDOAH =
      Pattern.compile(
          (SIZE + " (?:max|total), (?:\\w+ soft max, )?")
              + (SIZE + " committed, " + SIZE + " used"));
  private static final Pattern EPSILON =
      Pattern.compile("Allocation space:\\s+space " + SIZE + ", +\\d+% used " + RANGE);
  private static final Map<String, String> YOUNG =
      Map.of(
          "def new generation", "Serial",
          "DefNew", "Serial",
          "PSYoungGen", "Parallel",
          "par new generation", "CMS");
  private static final Pattern GENERATION =
      Pattern.compile(
          "(def new generation|DefNew|PSYoungGen|par new generation"
              + "|tenured generation|Tenured|ParOldGen|PSOldGen|concurrent mark-sweep generation)"
              + (" +total " + SIZE + ", used " + SIZE));

  /** Empty where the text is not that of a known collector. */
  public static Optional<HeapInfo> read(String text) {
    Matcher heap = G1.matcher(text);
    if (heap.find()) {
      Long max = heap.group(3) == null ? null : length(heap, 3);
      return whole("G1", size(heap, 2), size(heap, 1), max);
    }
    if (heap.usePattern(Z).find(0)) {
      return whole("ZGC", size(heap, 1), size(heap, 2), size(heap, 3));
    }
    if (heap.usePattern(SHENANDOAH).find(0)) {
      return whole("Shenandoah", size(heap, 3), size(heap, 2), size(heap, 1));
    }
    if (heap.usePattern(EPSILON).find(0)) {
      return whole("Epsilon", length(heap, 2), size(heap, 1), null);
    }
    return generational(text);
  }

  private static Optional<HeapInfo> generational(String text) {
    var parts = new ArrayList<Generation>();
    String collector = null;
    for (Matcher part = GENERATION.matcher(text); parts.size() < 2 && part.find(); ) {
      String youngOf = YOUNG.get(part.group(1));
      collector = youngOf == null ? collector : youngOf;
      parts.add(new Generation(youngOf == null ? "old" : "young", size(part, 3), size(part, 2)));
    }
    if (collector == null || parts.size() < 2) {
      return Optional.empty();
    }
    long used = parts.get(0).usedBytes() + parts.get(1).usedBytes();
    long committed = parts.get(0).committedBytes() + parts.get(1).committedBytes();
    return Optional.of(new HeapInfo(collector, used, committed, null, List.copyOf(parts)));
  }

  private static Optional<HeapInfo> whole(
      String collector, long used, long committed, @Nullable Long max) {
    return Optional.of(new HeapInfo(collector, used, committed, max, List.of()));
  }

  private static long size(Matcher matcher, int group) {
    return Sizes.bytes(matcher.group(group));
  }

  private static long length(Matcher range, int firstGroup) {
    return Long.parseUnsignedLong(range.group(firstGroup + 1), 16)
        - Long.parseUnsignedLong(range.group(firstGroup), 16);
  }
}
