package io.kubestall.containertests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.kubestall.analyzers.evidence.Recordings;
import io.kubestall.analyzers.report.JvmReport;
import io.kubestall.analyzers.report.Report;
import io.kubestall.analyzers.report.Verdict;
import java.time.Duration;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The images have no passwd file, so no user here has an entry in one. */
class ContainerShapesIT extends ContainerTest {
  private static final String DEADLOCK = "MonitorDeadlock";

  @ParameterizedTest
  @CsvSource({
    "true, 1234:5678, true",
    "false, 1000650000:0, true",
    "true, 0:0, true",
    "false, 0:0, false"
  })
  void reachesAnyUserThatItMirrors(boolean oldestJdk, String user, boolean dropped)
      throws Exception {
    UnaryOperator<Box> mirrored =
        box -> dropped ? box.as(user).withoutCapabilities() : box.as(user);
    Box target = start(mirrored.apply(Box.running(oldestJdk, DEADLOCK)));
    Box sidecar = start(mirrored.apply(Box.sidecarOf(target, 600)));

    assertDeadlock(inspect(sidecar, target, 1));
  }

  @Test
  void tellsTheIdsThatItNeedsAndMakesDoWithTheSignal() throws Exception {
    Box target = start(Box.running(false, DEADLOCK).as("1234:0"));
    Box sidecar = sidecar(target);

    assertThat(collect(sidecar, target, 1).errors())
        .contains("WrongIdentity", "\"uid\":1234,\"gid\":0");
    // Its cgroup cannot be read, so no JVM may start. None would within this limit.
    Box small =
        start(
            Box.sidecarOf(target, 600)
                .withoutCapabilities()
                .host(host -> host.withMemory(10L << 20)));
    assertThat(inspect(small, target, 1, "--any-identity").jvms().get(0).missingEvidence())
        .extracting(gap -> gap.evidence() + " " + gap.reason())
        .containsExactly(
            "ThreadDump PrintedToLog", "Sockets PermissionDenied", "Diagnostics PermissionDenied");
    awaitDeadlockInLog(target);
  }

  @Test
  void signalsAJvmWithAReadOnlyRoot() throws Exception {
    Box target = start(Box.running(true, DEADLOCK).host(host -> host.withReadonlyRootfs(true)));

    assertThat(gaps(inspect(sidecar(target), target, 1)))
        .containsExactly("PrintedToLog", "NoWritableTmp");
    awaitDeadlockInLog(target);
  }

  @Test
  void attachesThroughANoexecTmp() throws Exception {
    Box target =
        start(
            Box.running(false, DEADLOCK)
                .host(host -> host.withReadonlyRootfs(true))
                .withTmpFs(Map.of("/tmp", "rw,noexec,mode=1777")));

    assertDeadlock(inspect(sidecar(target), target, 1));
  }

  @Test
  void inspectsEveryJvmUnderAShellOrTheOneThatIsNamed() throws Exception {
    Box target = start(Box.shell(2, Box.java(DEADLOCK, "-Xrs") + " & " + Box.java("Idle")));
    Box sidecar = sidecar(target);

    assertThat(inspect(sidecar, target, 1).jvms())
        .noneMatch(jvm -> jvm.pid() == 1)
        .extracting(JvmReport::verdict)
        .containsExactly(Verdict.STALLED, Verdict.HEALTHY);
    assertThat(inspect(sidecar, target, 1, "--jvm", "idle").jvms()).hasSize(1);
    assertThat(collect(sidecar, target, 1, "--jvm", "shop").errors())
        .contains("NoMatchingJvm", DEADLOCK);
  }

  @Test
  void leavesOutAnotherContainersJvmInASharedPidNamespace() throws Exception {
    Box other = start(Box.running(true, "Idle"));
    Box target =
        start(
            Box.running(false, DEADLOCK)
                .host(host -> host.withPidMode("container:" + other.getContainerId())));

    Report report = inspect(sidecar(other), target, 1);

    assertThat(report.jvms()).hasSize(1);
    assertDeadlock(report);
  }

  @Test
  void masksVariablesAndWhatAnAdministratorAdds() throws Exception {
    Box target =
        start(
            Box.running(false, "Idle", "-Dinnocent=planted-one", "-Daccount=planted-77")
                .withEnv("DB_PASSWORD", "planted-one")
                .withEnv("JAVA_TOOL_OPTIONS", "-Dapi.token=planted-two"));

    inspect(sidecar(target), target, 1, "--mask", "\\w+-77");

    assertThat(Recordings.load(recording()).get(0).samples().of("vm-info").get(0).text())
        .contains("-Dinnocent=***", "-Daccount=***", "JAVA_TOOL_OPTIONS=-Dapi.token=***")
        .doesNotContain("planted");
  }

  @Test
  void endsOnlyOnceNoCollectorRuns() throws Exception {
    Box target = start(Box.running(true, "Idle"));
    Box sidecar = start(Box.sidecarOf(target, 4));

    // The collection outlasts the four seconds.
    assertThat(inspect(sidecar, target, 4).jvms().get(0).dumps()).hasSize(4);

    await().atMost(Duration.ofMinutes(1)).until(() -> !sidecar.isRunning());
    assertThat(sidecar.getCurrentContainerInfo().getState().getExitCodeLong()).isZero();
  }

  private static void awaitDeadlockInLog(Box target) {
    await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> target.getLogs().contains("Found one Java-level deadlock"));
  }
}
