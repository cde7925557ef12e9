package io.kubestall.analyzers.jcmd;

import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.analyzers.jcmd.ClassLoaderStats.LoaderType;
import io.kubestall.analyzers.jcmd.CompilerQueue.Task;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class JcmdReadersTest {
  private static final String QUEUE =
      """
      Current compiles:\s
      C2 CompilerThread0   812 %     4       shop.Cart::total @ 10 (42 bytes)

      C1 compile queue:
       813  s!b  3       shop.Cart::add (128 bytes)
       814     n 0       shop.Cart::hash (native)   (static)

      C2 compile queue:
      Empty
      """;
  private static final String VITALS =
      """
             heap-used: Java Heap Size, used

      Last 60 minutes:
                            -system- ------jvm-------
                            --cpu--  --heap---
                            us  sy   comm used  code

                      Now             96m  41m   34m
      2026-03-01 10:00:20    12   3   96m  39m   34m
      2026-03-01 10:00:10   100   0   96m 8.5m   33m

      Last 10 days:
      2026-02-27 10:00:10     1   1    1m   1m    1m
      """;

  @Property(tries = 100, seed = "1")
  void readsTheHeapOfEveryCollectorInOldAndNewWording(
      @ForAll @IntRange(max = 1 << 24) int used, @ForAll @IntRange(max = 1 << 24) int committed) {
    Map.of(
            " garbage-first heap   total %2$dK, used %1$dK [0x00c0, 0x0100)",
            "G1",
            "garbage-first heap   total reserved 9K, committed %2$dK, used %1$dK",
            "G1",
            " ZHeap           used %1$dK, capacity %2$dK, max capacity 64M",
            "ZGC",
            " 64M total, %2$dK committed, %1$dK used",
            "Shenandoah",
            " 64M max, 64M soft max, %2$dK committed, %1$dK used",
            "Shenandoah",
            " par new generation   total 0K, used 0K\r\n"
                + " concurrent mark-sweep generation total %2$dK, used %1$dK",
            "CMS")
        .forEach(
            (form, collector) ->
                assertThat(HeapInfo.read(String.format(Locale.ROOT, form, used, committed)))
                    .get()
                    .extracting(HeapInfo::collector, HeapInfo::usedBytes, HeapInfo::committedBytes)
                    .containsExactly(collector, used * 1024L, committed * 1024L));
  }

  @Example
  void readsMetaspaceWithDecimalCommas() {
    String text =
        """
        Total Usage - 3 loaders, 40 classes (9 shared):
          Non-Class: 2 chunks, 4,00 MB capacity, 3,00 MB ( 75%) committed,  2,50 MB ( 62%) used,
              Class: 2 chunks, 1,00 MB capacity, 1,00 MB (100%) committed, 512,00 KB ( 50%) used,
               Both: 4 chunks, 5,00 MB capacity, 4,00 MB ( 80%) committed,  3,00 MB ( 60%) used,
        Virtual space:
                     Both:        1,06 GB reserved,       4,50 MB ( <1%) committed.
        MaxMetaspaceSize: 64,00 MB
        """;
    assertThat(Metaspace.read(text))
        .contains(new Metaspace(3, 40L, 3L << 20, 512L << 10, 4608L << 10, 64L << 20));
  }

  @Property(tries = 50, seed = "2")
  void addsUpLoadersOfOneTypeWithTheirHiddenClasses(
      @ForAll @Size(min = 1, max = 20) List<@IntRange(max = 99_999) Integer> classes) {
    var text = new StringBuilder("ClassLoader Parent CLD* Classes ChunkSz BlockSz Type\r\n");
    for (int count : classes) {
      text.append("0x01  0x00  0x0a   " + count + "   100   10  shop.PluginLoader\r\n");
      text.append("                       2   50   5   + hidden classes\r\n");
    }
    text.append("Total = 3     485    557824      9405  \r\n");
    long n = classes.size();
    long total = classes.stream().mapToLong(count -> count + 2).sum();
    assertThat(ClassLoaderStats.read(text.toString()).orElseThrow().types())
        .containsExactly(new LoaderType("shop.PluginLoader", n, total, 150 * n, 15 * n));
  }

  @Example
  void readsCompileTasksWithTheirAttributes() {
    CompilerQueue queue = CompilerQueue.read(QUEUE).orElseThrow();
    assertThat(queue.active())
        .containsExactly(new Task(812, 4, "shop.Cart.total", true, false, false, 42));
    assertThat(queue.queues().get("C1"))
        .containsExactly(
            new Task(813, 3, "shop.Cart.add", false, true, true, 128),
            new Task(814, 0, "shop.Cart.hash", false, false, false, null));
    assertThat(queue.queues().get("C2")).isEmpty();
  }

  @Example
  void placesVitalsUnderTheirHeadingsDespiteEmptyCells() {
    Vitals vitals = Vitals.read(VITALS).orElseThrow();
    assertThat(vitals.rows())
        .extracting(row -> row.values().get("jvm-heap-used"))
        .containsExactly("8.5m", "39m", "41m");
    assertThat(vitals.rows().get(0).values()).containsEntry("system-cpu-us", "100");
    assertThat(vitals.rows().get(2).values())
        .containsOnlyKeys("jvm-heap-comm", "jvm-heap-used", "jvm-code");
  }

  @Property(tries = 200, seed = "3")
  void findsNothingInOtherText(@ForAll String text) {
    assertThat(HeapInfo.read(text)).isEmpty();
    assertThat(Metaspace.read(text)).isEmpty();
    assertThat(ClassLoaderStats.read(text)).isEmpty();
    assertThat(CompilerQueue.read(text)).isEmpty();
    assertThat(Vitals.read(text)).isEmpty();
  }

  @Property(tries = 200, seed = "4")
  void inventsNothingInTextThatIsCutShort(@ForAll @IntRange(max = 400) int length) {
    CompilerQueue.read(QUEUE.substring(0, Math.min(length, QUEUE.length())))
        .ifPresent(queue -> assertThat(queue.queued()).isLessThanOrEqualTo(2));
    Vitals.read(VITALS.substring(0, Math.min(length, VITALS.length())))
        .ifPresent(vitals -> assertThat(vitals.columns()).hasSize(5));
  }
}
