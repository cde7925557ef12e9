package io.kubestall.analyzers.memory;

import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.evidence.Sample;
import io.kubestall.analyzers.evidence.Samples;
import io.kubestall.analyzers.libraries.Libraries;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.Severity;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MemoryCausesTest {
  private static final long MIB = 1 << 20;

  private final Map<String, List<Sample>> samples = new HashMap<>();

  @Test
  void givesTheClassTheRateAndTheTimeLeft() {
    heapOf(100);
    orders(20, 30, 40);
    Finding leak = find().get(0);
    assertThat(leak.summary())
        .isEqualTo(
            "The live heap grows by 10.0 MiB a minute and gains 10,240 Orders a minute;"
                + " at this rate it is full in 6 min");
    assertThat(leak.location()).isEqualTo("com.shop.Order");
  }

  @ParameterizedTest
  @CsvSource({
    "20 30 40, 100, WARNING",
    "20 21 40, 100, ",
    "20 24 32, 100, WARNING",
    "20 22 21 26 28 30 32, 100, WARNING",
    "75 85 95, 100, CRITICAL",
    "20 30, 100, INFO",
    "1 2 3, 100, INFO",
    "20 21 22, 9000, INFO",
    "20 20 20, 100, ",
    "20 38 40, 100, ",
    "20 30 40 40, 100, ",
    "20 50 40, 100, ",
    "40 30 20, 100, ",
    "85, 100, INFO",
    "60, 100, "
  })
  void judgesASeriesByItsShape(String mebibytes, long max, Severity expected) {
    heapOf(max);
    orders(Arrays.stream(mebibytes.split(" ")).mapToLong(Long::parseLong).toArray());
    assertThat(find().stream().map(Finding::severity))
        .containsExactlyElementsOf(Stream.ofNullable(expected).toList());
  }

  @Test
  void leavesOutTheTimeWhereTheLimitIsUnknown() {
    orders(20, 30, 40);
    assertThat(find().get(0).summary()).endsWith("Orders a minute");
  }

  @ParameterizedTest
  @ValueSource(strings = {"[I", "[Ljdk.internal.vm.FillerElement;"})
  void aCollectorsFillersAreNoLeak(String filler) {
    for (int i = 1; i <= 3; i++) {
      add(
          "gc-class-histogram",
          " 1: %d %d %s (java.base@17)\nTotal 1 1".formatted(50 * i, 9 * MIB * i, filler));
    }
    assertThat(find()).isEmpty();
  }

  @Test
  void ignoresAHistogramThatIsCutShort() {
    orders(20, 30, 40);
    add("gc-class-histogram", " 1: 5 5 [B\n 2: 1");
    assertThat(find()).extracting(Finding::severity).containsExactly(Severity.WARNING);
  }

  @ParameterizedTest
  @CsvSource({"90, 85, 3, true", "90, 40, 3, false", "90, 90, 0, false"})
  void hintsAtAnOldGenerationThatCollectionsLeaveFull(
      int first, int second, int collections, boolean hint) {
    for (int used : new int[] {first, second}) {
      add(
          "perf-counters",
          """
          sun.gc.collector.1.invocations=%d
          sun.gc.generation.1.maxCapacity=100
          sun.gc.generation.1.space.0.used=%d
          """
              .formatted(collections, used));
    }
    assertThat(find()).hasSize(hint ? 1 : 0).allMatch(f -> f.summary().contains("`spec.memory`"));
  }

  @ParameterizedTest
  @CsvSource({"67108888, 67108872", "22347776, 44761088"})
  void takesTheLimitFromTheCountersOfG1AndOfSerial(long young, long old) {
    add(
        "perf-counters",
        "sun.gc.generation.0.maxCapacity=%d\nsun.gc.generation.1.maxCapacity=%d"
            .formatted(young, old));
    orders(20, 30, 40);
    assertThat(find().get(0).evidence().get(0)).endsWith("of at most 64.0 MiB");
  }

  @Test
  void readsAHistogramFromWindows() {
    String text = " 1:  2  48  [[Ljava.lang.String; (java.base@17)\r\nTotal  2  48\r\n";
    assertThat(Histogram.read(text).orElseThrow().of("java.lang.String[][]").bytes()).isEqualTo(48);
  }

  @Property(tries = 200, seed = "6")
  void aLeakIsReportedOnlyWhereTheHeapGrew(
      @ForAll @Size(max = 8) List<@IntRange(max = 500) Integer> sizes, @ForAll String noise) {
    samples.clear();
    orders(sizes.stream().mapToLong(size -> size).toArray());
    List.of("gc-class-histogram", "perf-counters", "vm-flags").forEach(type -> add(type, noise));
    assertThat(find()).allMatch(leak -> sizes.get(sizes.size() - 1) > sizes.get(0));
  }

  private void heapOf(long mebibytes) {
    add("vm-flags", "-XX:SoftMaxHeapSize=1 -XX:MaxHeapSize=" + mebibytes * MIB);
  }

  private void orders(long... mebibytes) {
    for (long size : mebibytes) {
      add(
          "gc-class-histogram",
          """
             1: %1$d %2$d  [B (java.base@17)
             2: %1$d %3$d  com.shop.Order
          Total 1 1
          """
              .formatted(size * 1024, size * 1024 * 1000, size * 1024 * 24));
    }
  }

  /** A minute after the last sample of its type. */
  private void add(String type, String text) {
    List<Sample> series = samples.computeIfAbsent(type, key -> new ArrayList<>());
    series.add(new Sample(Instant.ofEpochSecond(60L * series.size()), text));
  }

  private List<Finding> find() {
    Samples recorded = type -> samples.getOrDefault(type, List.of());
    return MemoryCauses.find(
        new JvmEvidence(null, "app", null, List.of(), recorded, Samples.NONE, List.of(), false),
        Libraries.builtIn().catalog());
  }
}
