package io.kubestall.heap;

import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.scenarios.SlowConsumer;
import io.kubestall.testkit.ChildJvm;
import io.kubestall.testkit.Jdk;
import io.kubestall.testkit.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RealDumpsTest {
  private static final String QUEUE = "io.kubestall.scenarios.OrderFeed.queue";

  @TempDir Path folder;

  static List<Jdk> jdks() {
    return Jdk.installed();
  }

  static Stream<Arguments> layouts() {
    Jdk newest = Jdk.newest();
    return Stream.concat(
        jdks().stream().map(jdk -> Arguments.of(jdk, "-XX:+UseG1GC")),
        Stream.of(
            Arguments.of(Jdk.current(), "-XX:-UseCompressedOops"),
            Arguments.of(newest, "-XX:+UseZGC"),
            Arguments.of(
                newest,
                newest.feature() >= 25 ? "-XX:+UseCompactObjectHeaders" : "-XX:+UseSerialGC")));
  }

  @ParameterizedTest
  @MethodSource("layouts")
  void namesTheQueueInAGzipAndSizesObjectsAsTheJvmDoes(Jdk jdk, String option) throws IOException {
    Path dump = folder.resolve("heap.hprof.gz");
    String histogram;
    try (var jvm = ChildJvm.ready(jdk, List.of("-Xmx128m", option), SlowConsumer.class)) {
      histogram = jvm.jcmd("GC.class_histogram");
      jvm.jcmd("GC.heap_dump", "-gz=1", dump.toString());
    }
    HeapAnalysis analysis = HeapAnalysis.of(dump, folder);

    assertThat(analysis.summary())
        .matches(
            "The LinkedBlockingQueue in OrderFeed.queue holds \\d\\d% of the heap, in [\\d,]+ Orders");
    assertThat(analysis.holders().get(0).location()).isEqualTo(QUEUE);
    assertThat(analysis.holders().get(0).path())
        .contains(QUEUE)
        .first()
        .asString()
        .startsWith("GC root");
    for (ClassTotal total : analysis.classes()) {
      if (total.className().endsWith(".Order") || total.className().endsWith("Queue$Node")) {
        Matcher row =
            Pattern.compile("(\\d+) +(\\d+) +" + Pattern.quote(total.className()) + "\\s")
                .matcher(histogram);
        assertThat(row.find()).isTrue();
        assertThat(total.bytes() / total.instances())
            .isEqualTo(Long.parseLong(row.group(2)) / Long.parseLong(row.group(1)));
      }
    }
    assertThat(analysis.classes()).anyMatch(total -> total.className().endsWith(".Order"));
  }

  @ParameterizedTest
  @MethodSource("jdks")
  void namesTheQueueInADumpLeftByOutOfMemory(Jdk jdk) throws IOException {
    Path dump = folder.resolve("oom.hprof");
    Run.of(
        jdk.tool("java"),
        "-Xmx32m",
        "-XX:+HeapDumpOnOutOfMemoryError",
        "-XX:+ExitOnOutOfMemoryError",
        "-XX:HeapDumpPath=" + dump,
        "-cp",
        System.getProperty("java.class.path"),
        SlowConsumer.class.getName(),
        "1000000");
    Holder holder = HeapAnalysis.of(dump, folder).holders().get(0);

    assertThat(holder.location()).isEqualTo(QUEUE);
    assertThat(holder.share()).isGreaterThan(0.9);
  }
}
