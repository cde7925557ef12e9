package io.kubestall.analyzers.jcmd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.kubestall.testkit.Jdk;
import io.kubestall.testkit.Run;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.stream.Stream;
import javax.management.JMException;
import javax.management.ObjectName;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RealJvmOutputTest {
  private static final long MIB = 1 << 20;

  /** Holds 20 MiB and prints its own diagnostic commands. */
  static final class Subject {
    static final byte[] HELD = new byte[(int) (20 * MIB)];

    public static void main(String[] arguments) throws JMException {
      var commands = new ObjectName("com.sun.management:type=DiagnosticCommand");
      for (String name : List.of("gcHeapInfo", "vmClassloaderStats", "compilerQueue")) {
        System.out.println(
            ManagementFactory.getPlatformMBeanServer().invoke(commands, name, null, null));
      }
      Object[] none = {new String[0]};
      String[] signature = {String[].class.getName()};
      System.out.println(
          ManagementFactory.getPlatformMBeanServer()
              .invoke(commands, "vmMetaspace", none, signature));
    }
  }

  static Stream<Arguments> collectors() {
    return Jdk.installed().stream()
        .flatMap(
            jdk ->
                Stream.of("Serial", "Parallel", "G1", "Z", "Shenandoah", "Epsilon")
                    .map(collector -> Arguments.of(jdk, collector)));
  }

  @ParameterizedTest
  @MethodSource("collectors")
  void readsWhatTheJvmPrints(Jdk jdk, String collector) {
    boolean classSpace = !collector.equals("Serial");
    Run run =
        Run.of(
            jdk.tool("java"),
            "-Xms96m",
            "-Xmx96m",
            "-XX:MaxMetaspaceSize=64m",
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-XX:" + (classSpace ? "+" : "-") + "UseCompressedClassPointers",
            "-XX:TieredStopAtLevel=1",
            "-XX:+UnlockExperimentalVMOptions",
            "-XX:+Use" + collector + "GC",
            "-cp",
            System.getProperty("java.class.path"),
            Subject.class.getName());
    assumeFalse((run.out() + run.err()).contains("GC not supported"), "This JDK lacks it");
    String text = run.succeeded();

    HeapInfo heap = HeapInfo.read(text).orElseThrow();
    assertThat(heap.collector()).startsWith(collector);
    assertThat(heap.usedBytes()).isBetween(20 * MIB, 60 * MIB);
    assertThat(heap.committedBytes()).isBetween(85 * MIB, 96 * MIB);
    assertThat(heap.maxBytes()).isIn(null, 96 * MIB);

    Metaspace metaspace = Metaspace.read(text).orElseThrow();
    assertThat(metaspace.usedBytes()).isBetween(100_000L, metaspace.committedBytes());
    assertThat(metaspace.maxBytes()).isEqualTo(64 * MIB);
    assertThat(metaspace.classes()).isGreaterThan(400);

    assertThat(ClassLoaderStats.read(text).orElseThrow().types().get(0).type())
        .isEqualTo("<boot class loader>");
    assertThat(CompilerQueue.read(text).orElseThrow().queues()).containsKey("C1");
  }
}
