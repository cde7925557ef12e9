package io.kubestall.sidecar.heap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kubestall.sidecar.DumpTarget;
import io.kubestall.sidecar.request.Declined;
import io.kubestall.testkit.ChildJvm;
import io.kubestall.testkit.Jdk;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class HeapUsageTest {
  static Stream<Arguments> collectors() {
    return Jdk.installed().stream()
        .flatMap(
            jdk -> Stream.of("Serial", "Parallel", "G1", "Z").map(name -> Arguments.of(jdk, name)));
  }

  @ParameterizedTest
  @MethodSource("collectors")
  void findsWhatTheHeapHolds(Jdk jdk, String collector) throws Declined {
    try (ChildJvm jvm = DumpTarget.start(jdk, 24, "-XX:+Use" + collector + "GC")) {
      assertThat(HeapUsage.in(jvm.jcmd("GC.heap_info"))).isBetween(24L << 20, 48L << 20);
    }
  }

  @Test
  void refusesToGuess() {
    assertThatThrownBy(() -> HeapUsage.in("Metaspace used 5K")).isInstanceOf(Declined.class);
  }

  @Property(tries = 100, seed = "7")
  void addsUpGenerationsAndLeavesOutMetaspace(
      @ForAll @IntRange(max = 1 << 30) int young, @ForAll @IntRange(max = 1 << 20) int old)
      throws Declined {
    String text =
        "new total 9K, used %dK\n eden space 8K, 3%% used [0x1\n 9M committed, %dM used\n Metaspace used 7K"
            .formatted(young, old);

    assertThat(HeapUsage.in(text)).isEqualTo(young * 1024L + old * 1048576L);
  }
}
