package io.kubestall.jvmtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.evidence.Sample;
import io.kubestall.analyzers.evidence.Samples;
import io.kubestall.analyzers.libraries.Libraries;
import io.kubestall.analyzers.memory.MemoryCauses;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.scenarios.BusyAllocator;
import io.kubestall.scenarios.LevelledCache;
import io.kubestall.scenarios.LoaderLeak;
import io.kubestall.scenarios.SlowConsumer;
import io.kubestall.testkit.ChildJvm;
import io.kubestall.testkit.Jdk;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** All the scenarios of one JDK run side by side, and are sampled in turn, as spec.memory does. */
class MemoryScenariosTest {
  private static final Duration INTERVAL = Duration.ofSeconds(2);
  private static final Map<String, String> COMMANDS =
      Map.of("vm-metaspace", "VM.metaspace", "vm-classloader-stats", "VM.classloader_stats");

  private record Watched(ChildJvm jvm, Map<String, List<Sample>> samples) implements AutoCloseable {
    Watched(Jdk jdk, String collector, Class<?> main, String... arguments) {
      this(ChildJvm.ready(jdk, List.of("-Xmx64m", collector), main, arguments), new HashMap<>());
    }

    void sample(String type, String... command) {
      String text = jvm.jcmd(command);
      samples.computeIfAbsent(type, key -> new ArrayList<>()).add(new Sample(Instant.now(), text));
    }

    List<Finding> findings() {
      Samples recorded = type -> samples.getOrDefault(type, List.of());
      return MemoryCauses.find(
          new JvmEvidence(null, "app", null, List.of(), recorded, Samples.NONE, List.of(), false),
          Libraries.builtIn().catalog());
    }

    @Override
    public void close() {
      jvm.close();
    }
  }

  /** Serial is what a small pod gets, and it leaves dead objects in place as fillers. */
  static Stream<Arguments> jvms() {
    return Stream.of(
        Arguments.of(Jdk.installed().get(0), "-XX:+UseSerialGC"),
        Arguments.of(Jdk.newest(), "-XX:+UseG1GC"));
  }

  @ParameterizedTest
  @MethodSource("jvms")
  void tellsLeaksFromTheirHealthyTwins(Jdk jdk, String collector) {
    try (var queue = new Watched(jdk, collector, SlowConsumer.class);
        var cache = new Watched(jdk, collector, LevelledCache.class);
        var allocator = new Watched(jdk, collector, BusyAllocator.class);
        var kept = new Watched(jdk, collector, LoaderLeak.class);
        var released = new Watched(jdk, collector, LoaderLeak.class, "released")) {
      queue.sample("vm-flags", "VM.flags");
      for (int round = 0; round < 3; round++) {
        Instant next = Instant.now().plus(INTERVAL);
        for (Watched each : List.of(queue, cache, allocator, kept, released)) {
          each.sample("gc-class-histogram", "GC.class_histogram");
        }
        for (Watched each : List.of(kept, released)) {
          COMMANDS.forEach(each::sample);
        }
        await().pollDelay(Duration.ZERO).until(() -> Instant.now().isAfter(next));
      }

      assertThat(queue.findings())
          .extracting(Finding::kind, Finding::severity, Finding::location)
          .containsExactly(
              tuple(FindingKind.MEMORY_LEAK, Severity.WARNING, "io.kubestall.scenarios.Order"));
      assertThat(queue.findings().get(0).summary()).contains("it is full in");
      assertThat(kept.findings())
          .filteredOn(finding -> finding.severity() != Severity.INFO)
          .extracting(Finding::kind, Finding::location)
          .containsExactly(
              tuple(FindingKind.CLASS_LOADER_LEAK, LoaderLeak.class.getName() + "$PluginLoader"));
      assertThat(cache.findings()).isEmpty();
      assertThat(allocator.findings()).allMatch(finding -> finding.severity() == Severity.INFO);
      assertThat(released.findings()).isEmpty();
    }
  }
}
