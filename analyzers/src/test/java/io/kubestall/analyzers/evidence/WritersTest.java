package io.kubestall.analyzers.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.analyzers.Analysis;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.JvmReport;
import io.kubestall.analyzers.report.Report;
import io.kubestall.analyzers.report.Verdict;
import io.kubestall.testkit.ChildJvm;
import io.kubestall.testkit.Jdk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What real libraries and JVMs write. src/test/resources/writers/README.md names the saved ones.
 */
class WritersTest {
  private static final Path SAVED = Path.of("src/test/resources/writers");

  /** Writes to the address 0. */
  static final class Crash {
    public static void main(String[] arguments) throws ReflectiveOperationException {
      Class<?> unsafe = Class.forName("sun.misc.Unsafe");
      var instance = unsafe.getDeclaredField("theUnsafe");
      instance.setAccessible(true);
      unsafe.getMethod("putAddress", long.class, long.class).invoke(instance.get(null), 0, 0);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "arthas-%s.txt",
        "flink-%s.json",
        "hadoop-%s.txt",
        "log4j-%s.txt",
        "spark-3.5-%s.json",
        "spark-4.0-%s.json",
        "tomcat-%s.txt"
      })
  void tellsADeadlockFromAnIdlePoolAlsoInALog(String files) throws IOException {
    String deadlock = Files.readString(SAVED.resolve(files.replace("%s", "deadlock")));
    String idle = Files.readString(SAVED.resolve(files.replace("%s", "idle")));

    for (Pipeline pipeline :
        List.of(Pipeline.NONE, Pipeline.CRI_PIECES, Pipeline.KUBECTL, Pipeline.DOCKER)) {
      Report report = Inputs.judge(pipeline.apply(deadlock, "shop"));
      assertDeadlockOf(report, "transfer-1", "transfer-2");
      assertThat(report.cause().orElseThrow().location()).isEqualTo("Tills.move(Tills.java:4)");
      assertThat(report.jvms().get(0).dumps())
          .extracting(JvmReport.Dump::threadCount)
          .containsExactly(9);
      assertThat(Inputs.judge(pipeline.apply(idle, "shop")).verdict()).isEqualTo(Verdict.HEALTHY);
    }
  }

  @Test
  void dropwizardsLockedLineForAnIdleWorkerIsNoDeadlockAndItsOwnersAreRead() {
    assertThat(Inputs.judge(Tills.Of.IDLE.dropwizard()).verdict()).isEqualTo(Verdict.HEALTHY);
    assertDeadlockOf(Inputs.judge(Tills.Of.DEADLOCK.dropwizard()), "left", "right");
    assertThat(Inputs.judge(Tills.Of.QUEUE.dropwizard()).cause().orElseThrow().culprits())
        .containsExactly("holder");
  }

  @Test
  void theJvmsReportOnADeadlockServesAlone() {
    String dump = Tills.Of.DEADLOCK.hotSpot();
    String section = dump.substring(dump.indexOf("Found one"));

    for (boolean newestFirst : List.of(false, true)) {
      Report report = Inputs.judge(Store.TEXT.export(Store.lines("", section), newestFirst));
      assertDeadlockOf(report, "left", "right");
      assertThat(report.cause().orElseThrow().location()).contains("Tills.move(");
    }
    assertDeadlockOf(
        Inputs.judge(section.substring(0, section.indexOf("Java stack"))), "left", "right");
    assertDeadlockOf(
        Inputs.judge(section.substring(section.indexOf("Java stack"))), "left", "right");
    assertDeadlockOf(Inputs.judge(section + Tills.Of.IDLE.hotSpot()), "left", "right");
  }

  @Test
  void aCrashLogIsACrashUnlessADumpComesAfterIt(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("hs_err.log");
    List<String> line =
        List.of(
            "-XX:-CreateCoredumpOnCrash",
            "-XX:ErrorFile=" + file,
            "-cp",
            System.getProperty("java.class.path"),
            Crash.class.getName());
    try (ChildJvm jvm = ChildJvm.start(Jdk.current(), line)) {
      jvm.process().onExit().join();

      JvmReport report = Analysis.analyze(DumpFiles.loadAll(List.of(file))).jvms().get(0);

      assertThat(report.cause().orElseThrow().kind()).isEqualTo(FindingKind.CRASHED);
      assertThat(report.summary()).startsWith("The JVM died of SIG").contains("Unsafe_Put");
      assertThat(report.pid()).isEqualTo(jvm.pid());
      assertThat(Inputs.judge(Files.readString(file) + Tills.Of.IDLE.hotSpot()).verdict())
          .isEqualTo(Verdict.HEALTHY);
    }
  }

  private static void assertDeadlockOf(Report report, String... threads) {
    Finding cause = report.cause().orElseThrow();
    assertThat(cause.kind()).isEqualTo(FindingKind.DEADLOCK);
    assertThat(cause.culprits()).containsExactlyInAnyOrder(threads);
  }
}
