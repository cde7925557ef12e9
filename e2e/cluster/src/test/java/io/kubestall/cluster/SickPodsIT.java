package io.kubestall.cluster;

import static io.kubestall.cluster.Pods.guaranteed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import io.kubestall.api.InspectionStatus;
import io.kubestall.api.TargetStatus;
import io.kubestall.testkit.ChildJvm;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Pods that are out of memory, stopped, dying or dead. */
class SickPodsIT extends SystemTest {
  private static final long MIB = 1 << 20;

  @BeforeAll
  static void install() {
    Cluster.install();
  }

  @Test
  void aGuaranteedPodWith10MibToSpareGivesItsDeadlockAndLives() {
    assumeLab();
    space.start(
        Pods.of(
            Pods.jvm("app", "MonitorDeadlock").withResources(guaranteed("200m", "256Mi")).build()));
    PodCgroup cgroup = new PodCgroup(space.pod("app").get());
    long limit = (cgroup.unreclaimableBytes() + 10 * MIB) / 4096 * 4096;
    String resources =
        "{\"requests\":{\"memory\":\"%d\"},\"limits\":{\"memory\":\"%<d\"}}".formatted(limit);
    space
        .kubectl(
            "patch",
            "pod",
            "app",
            "--subresource=resize",
            "-p",
            "{\"spec\":{\"containers\":[{\"name\":\"app\",\"resources\":" + resources + "}]}}")
        .succeeded();
    await().until(() -> cgroup.limitBytes() == limit);

    assertDeadlockUnharmed(
        space.inspect("{target: {pod: app}, threadDumps: {count: 2, interval: 1s}}"));
    assertDeadlockUnharmed(space.inspectApp());
    assertThat(space.pod("app").get().getStatus().getQosClass()).isEqualTo("Guaranteed");
  }

  /**
   * The lab has no metrics server: a CRD serves the same path, with figures that the test writes.
   */
  @Test
  void whereTheMetricsApiShowsNoRoomNoContainerIsAdded() {
    assumeLab();
    var crd =
        Cluster.client()
            .resource(
                """
                apiVersion: apiextensions.k8s.io/v1
                kind: CustomResourceDefinition
                metadata:
                  name: pods.metrics.k8s.io
                  annotations: {api-approved.kubernetes.io: "unapproved, test equipment"}
                spec:
                  group: metrics.k8s.io
                  scope: Namespaced
                  names: {plural: pods, kind: PodMetrics}
                  versions:
                    - {name: v1beta1, served: true, storage: true, schema: {openAPIV3Schema: {type: object, x-kubernetes-preserve-unknown-fields: true}}}
                """);
    crd.serverSideApply();
    try {
      space.start(
          Pods.of(
              Pods.jvm("app", "MonitorDeadlock")
                  .withResources(guaranteed("200m", "256Mi"))
                  .build()));
      String path = "/apis/metrics.k8s.io/v1beta1/namespaces/" + space.name() + "/pods";
      await()
          .ignoreExceptions()
          .until(() -> Cluster.client().raw(path, "POST", usage("253Mi")) != null);

      InspectionStatus status = space.inspectApp();

      assertThat(status.verdict()).isEqualTo("Inconclusive");
      assertThat(status.summary()).contains("3 MiB to spare");
      assertThat(only(status).missingEvidence())
          .extracting(TargetStatus.Gap::reason)
          .containsExactly("NoMemoryHeadroom");
      assertThat(space.sidecars("app")).isEmpty();

      Cluster.kubectl("delete", "--raw", path + "/app").succeeded();
      Cluster.client().raw(path, "POST", usage("246Mi"));
      assertDeadlockUnharmed(space.inspectApp());
    } finally {
      crd.delete();
    }
  }

  @Test
  void aStoppedJvmIsUnresponsiveAndStaysStopped() {
    assumeLab();
    space.start(Pods.running("Idle"));
    String pid = LabNode.pid(space.pod("app").get());
    LabNode.signal("STOP", pid);

    InspectionStatus status =
        space.inspect(
            "{target: {pod: app}, threadDumps: {count: 2, interval: 1s}, coreDump: IfUnresponsive}");

    assertThat(status.cause()).as(status.toString()).isEqualTo("Unresponsive");
    assertThat(status.verdict()).isEqualTo("Stalled");
    assertThat(only(status).missingEvidence())
        .extracting(TargetStatus.Gap::evidence, TargetStatus.Gap::reason)
        .contains(tuple("CoreDump", "NotAllowed"));
    assertThat(LabNode.run("cat", "/proc/" + pid + "/status").succeeded())
        .contains("T (stopped)")
        .containsPattern("ShdPnd:\\s+0+\n");
  }

  @Test
  void aContainerThatIsOomKilledAgainAndAgainIsCrashedWithItsLog() throws IOException {
    String java =
        "exec java -XX:+UseSerialGC -Xms512m -XX:+AlwaysPreTouch -cp /app/kubestall-scenarios.jar "
            + Pods.SCENARIOS
            + "Idle";
    space.create(
        Pods.of(
            Pods.shell("app", "echo last words password=hunter2 shop-17-ticket; " + java)
                .withImage(Pods.image("scenarios-shell"))
                .withResources(guaranteed("200m", "48Mi"))
                .build()));
    // From the second restart on, the kubelet backs off for long enough.
    space.awaitPod(
        "app",
        pod ->
            pod.getStatus().getContainerStatuses().stream()
                .anyMatch(
                    status ->
                        status.getRestartCount() >= 1 && status.getState().getRunning() == null));

    InspectionStatus status = space.inspectApp();

    assertThat(status.cause()).as(status.toString()).isEqualTo("Crashed");
    assertThat(status.summary()).containsIgnoringCase("memory");
    assertThat(space.sidecars("app")).isEmpty();
    assertThat(String.join("\n", recorded(status).values()))
        .contains("last words")
        .doesNotContain("hunter2", "shop-17-ticket");
  }

  @Test
  void whenTheTargetDiesHalfwayWhatArrivedIsKeptAndItsSuccessorGetsANewSidecar()
      throws IOException {
    assumeLab();
    space.start(Pods.running("MonitorDeadlock"));
    String inspection = midway(space, 30);

    LabNode.signal("KILL", LabNode.pid(space.pod("app").get()));

    InspectionStatus status = space.finished(inspection);
    assertThat(only(status).recording().partial()).isTrue();
    assertThat(only(status).findings()).extracting(TargetStatus.Finding::kind).contains("Deadlock");
    assertThat(
            kubestall("status", Cluster.download(only(status).recording(), folder).toString())
                .exitCode())
        .isEqualTo(2);

    space.awaitPod(
        "app", pod -> pod.getStatus().getContainerStatuses().get(0).getRestartCount() == 1);
    space.ready("app");
    assertDeadlock(space.inspectApp());
    assertThat(space.sidecars("app")).hasSize(2);
  }

  @Test
  void whenThePodIsDeletedHalfwayWhatArrivedIsKept() {
    assumeLab();
    space.start(Pods.running("MonitorDeadlock"));
    String inspection = midway(space, 30);

    space.pod("app").withGracePeriod(0).delete();

    InspectionStatus status = space.finished(inspection);
    assertDeadlock(status);
    assertThat(only(status).recording().partial()).isTrue();
  }

  @Test
  void plantedSecretsReachNeitherTheRecordingNorTheStatus() throws IOException {
    space.start(
        Pods.of(
            Pods.jvm(
                    "app",
                    "Idle",
                    "-Ddb.password=planted1",
                    "-Ddb.url=jdbc:postgresql://shop:planted2@db/shop",
                    "-Dnote=shop-42-ticket",
                    "-Dcolour=teal")
                .addNewEnv()
                .withName("JAVA_TOOL_OPTIONS")
                .withValue("-Dapi.token=planted3")
                .endEnv()
                .build()));

    InspectionStatus status = space.inspectApp();

    assertThat(String.join("\n", recorded(status).values()) + status)
        .contains("colour=teal")
        .doesNotContain("planted", "shop-42-ticket");
  }

  @Test
  void probeFailuresAreRecorded() throws IOException {
    space.create(
        Pods.of(
            Pods.jvm("app", "Idle")
                .withNewReadinessProbe()
                .withPeriodSeconds(1)
                .withNewTcpSocket()
                .withNewPort(9)
                .endTcpSocket()
                .endReadinessProbe()
                .build()));
    await()
        .until(
            () ->
                !Cluster.client()
                    .v1()
                    .events()
                    .inNamespace(space.name())
                    .withField("reason", "Unhealthy")
                    .list()
                    .getItems()
                    .isEmpty());
    await().ignoreExceptions().until(() -> space.pod("app").getLog().contains(ChildJvm.READY));

    assertThat(String.join("\n", recorded(space.inspectApp()).values()))
        .contains("Readiness probe failed");
  }

  private static Map<String, Object> usage(String memory) {
    return Map.of(
        "apiVersion",
        "metrics.k8s.io/v1beta1",
        "kind",
        "PodMetrics",
        "metadata",
        Map.of("name", "app"),
        "containers",
        List.of(Map.of("name", "app", "usage", Map.of("memory", memory))));
  }
}
