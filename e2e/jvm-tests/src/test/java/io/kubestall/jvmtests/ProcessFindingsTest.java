package io.kubestall.jvmtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.analyzers.report.Verdict;
import io.kubestall.scenarios.Idle;
import io.kubestall.sidecar.process.JvmProcess;
import io.kubestall.testkit.ChildJvm;
import io.kubestall.testkit.Jdk;
import io.kubestall.testkit.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The findings that need a cgroup of their own are in e2e/container-tests. */
@EnabledOnOs(OS.LINUX)
class ProcessFindingsTest {
  private static final String JDKS = "io.kubestall.testkit.Jdk#installed";
  private static final List<String> DEFAULT_COLLECTORS =
      List.of("-XX:+UseSerialGC", "-XX:+UseG1GC");

  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource(JDKS)
  void namesTheSignalThatStoppedAJvmUntilItIsResumed(Jdk jdk) throws IOException {
    try (var jvm = ChildJvm.ready(jdk, List.of(), Patient.class, "well")) {
      signal(jvm, "STOP", true);
      Inspected stopped = Inspected.of(jvm, 1, folder);
      signal(jvm, "CONT", false);
      Inspected resumed = Inspected.of(jvm, 1, folder);

      assertThat(stopped.report().verdict()).isEqualTo(Verdict.STALLED);
      assertThat(stopped.report().summary()).contains("stopped by a signal");
      assertThat(stopped.gaps()).containsExactly("Stopped");
      assertThat(resumed.findings(FindingKind.UNRESPONSIVE)).isEmpty();
      assertThat(resumed.gaps()).isEmpty();
      assertThat(jvm.output()).doesNotContain("Full thread dump");
    }
  }

  @ParameterizedTest
  @MethodSource(JDKS)
  void namesTheThreadThatKeepsTheOthersFromASafepoint(Jdk jdk) throws IOException {
    try (var jvm = counting(jdk, "-XX:-UseCountedLoopSafepoints")) {
      Finding cause = Inspected.of(jvm, 1, folder).report().cause().orElseThrow();

      assertThat(cause.summary()).contains("stuck reaching a safepoint");
      assertThat(cause.culprits()).containsExactly("counter");
    }
  }

  @ParameterizedTest
  @MethodSource(JDKS)
  void takesTheSameLoopWithSafepointsForResponsive(Jdk jdk) throws IOException {
    try (var jvm = counting(jdk, "-XX:+UseCountedLoopSafepoints")) {
      Inspected inspected = Inspected.of(jvm, 1, folder);

      assertThat(inspected.report().dumps()).hasSize(1);
      assertThat(inspected.findings(FindingKind.UNRESPONSIVE)).isEmpty();
    }
  }

  @ParameterizedTest
  @MethodSource(JDKS)
  void findsThrashingUnderEitherDefaultCollector(Jdk jdk) throws IOException {
    for (String collector : DEFAULT_COLLECTORS) {
      try (var jvm =
          ChildJvm.ready(jdk, List.of("-Xmx48m", collector), Patient.class, "thrashing")) {
        // On a busy machine one second may not hold two whole pauses.
        Inspected inspected = Inspected.of(jvm, 4, folder);

        // Whether it finds the time to answer is up to the machine; the finding needs no answer.
        assertThat(inspected.findings(FindingKind.UNRESPONSIVE)).isEmpty();
        assertThat(inspected.findings(FindingKind.GC_THRASHING))
            .as("%s: %s", collector, inspected.report())
            .singleElement()
            .extracting(Finding::summary)
            .asString()
            .contains("paused for garbage collection", "full");
      }
    }
  }

  @ParameterizedTest
  @MethodSource(JDKS)
  void seesNoThrashingInAFullHeapAtRest(Jdk jdk) throws IOException {
    for (String collector : DEFAULT_COLLECTORS) {
      try (var jvm = ChildJvm.ready(jdk, List.of("-Xmx48m", collector), Patient.class, "full")) {
        Inspected inspected = Inspected.of(jvm, 2, folder);

        assertThat(inspected.findings(FindingKind.GC_THRASHING)).as(collector).isEmpty();
        assertThat(inspected.gaps()).as(collector).containsOnly("HeapNearlyFull");
      }
    }
  }

  @ParameterizedTest
  @MethodSource(JDKS)
  void reportsTheCrashOfAnEarlierRunButNotOfAnotherProgram(Jdk jdk) throws IOException {
    List<String> options = Crash.leaveLog(jdk, folder, List.of());
    try (var successor = ChildJvm.ready(jdk, options, Patient.class, "well");
        var other = ChildJvm.ready(jdk, options, Idle.class)) {
      assertThat(Inspected.of(successor, 1, folder).findings(FindingKind.CRASHED))
          .extracting(Finding::severity, Finding::summary)
          .containsExactly(
              tuple(
                  Severity.WARNING,
                  "An earlier run of this program died of fatal error: OutOfMemory encountered: Java heap space"));
      assertThat(Inspected.of(other, 1, folder).findings(FindingKind.CRASHED)).isEmpty();
    }
  }

  private static ChildJvm counting(Jdk jdk, String safepoints) {
    List<String> options =
        List.of("-XX:+UseSerialGC", "-XX:-TieredCompilation", "-Xbatch", safepoints);
    return ChildJvm.ready(jdk, options, Patient.class, "counting");
  }

  private static void signal(ChildJvm jvm, String name, boolean stops) {
    Run.of("sh", "-c", "kill -" + name + " " + jvm.pid()).succeeded();
    await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> JvmProcess.of(jvm.pid()).orElseThrow().stopped() == stops);
  }
}
