package io.kubestall.operator.sidecar;

import static io.kubestall.operator.fake.FakeNamespace.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.Node;
import io.kubestall.api.InspectionStatus;
import io.kubestall.api.TargetStatus;
import io.kubestall.operator.OperatorTest;
import io.kubestall.operator.Yaml;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** When a pod is given a sidecar, and for how long. */
class SidecarsTest extends OperatorTest {
  private static final String SCHEDULED =
      "{target: {pod: app}, trigger: {policy: nightly, type: Schedule}}";
  private static final String IDLED_OUT = "terminated: {exitCode: 0, reason: Completed}";

  @Test
  void aScheduleKeepsItsSidecarAndLeavesHalfOfThePodsForTheRealStall() {
    startOperator("sidecar: {maxPerPod: 4}");
    shop.run("app", "deadlock");
    for (int run = 0; run < 2; run++) {
      assertDeadlock(shop.inspect(SCHEDULED));
      shop.sidecarsBecome("app", IDLED_OUT);
      shop.restart("app", 0);
    }

    assertFailed(shop.inspect(SCHEDULED), "SidecarLimitReached", "no schedule makes");
    assertDeadlock(shop.inspect(APP));
    assertThat(idleTimes())
        .containsExactly(Duration.ofDays(35), Duration.ofDays(35), Duration.ofHours(1));
  }

  @Test
  void eachSidecarThatEndsUnusedIsFollowedByOneThatWaitsLongerUpToTheLimit() {
    startOperator("sidecar: {maxPerPod: 3}");
    shop.run("app", "deadlock");
    for (int day = 0; day < 3; day++) {
      assertDeadlock(shop.inspect(APP));
      shop.sidecarsBecome("app", IDLED_OUT);
    }

    assertThat(idleTimes())
        .containsExactly(Duration.ofHours(1), Duration.ofHours(4), Duration.ofHours(16));
    assertFailed(shop.inspect(APP), "SidecarLimitReached", "3 sidecars", "sidecar.maxPerPod");
  }

  @Test
  void aPullThatFailsOnceFailsNoInspection() {
    startOperator();
    shop.run("app", "deadlock");
    cluster.kubelet.startSidecarsAs(
        "waiting: {reason: ErrImagePull, message: 503 Service Unavailable}");
    String name = shop.submit(APP);
    eventually(() -> shop.sidecars("app"), added -> !added.isEmpty());

    shop.sidecarsBecome("app", "running: {}");

    assertDeadlock(shop.finished(name));
  }

  @Test
  void anImageThatTheRegistryLacksFailsAtOnceAndIsAddedOnce() {
    startOperator();
    shop.run("app", "idle");
    cluster.kubelet.startSidecarsAs(
        "waiting: {reason: ErrImagePull, message: 'sidecar:1: not found'}");

    assertFailed(
        shop.inspect(APP), "SidecarImagePullFailed", "registry.test/sidecar:1", "sidecar.image");
    assertFailed(shop.inspect(APP), "SidecarImagePullFailed");
    assertThat(shop.sidecars("app")).hasSize(1);
  }

  @Test
  void aPodAboutToBeRestartedGetsNoSidecarThatItsNodeMayHaveToPull() {
    startOperator();
    startFailing("app");

    InspectionStatus status = shop.inspect(APP);

    assertThat(shop.sidecars("app")).isEmpty();
    assertThat(status.verdict()).isEqualTo("Inconclusive");
    assertThat(only(status).missingEvidence())
        .extracting(TargetStatus.Gap::reason)
        .contains("SidecarImageNotOnNode");
    pass(Duration.ofMinutes(31));
    assertDeadlock(shop.inspect(APP));
  }

  @Test
  void itGetsOneIfTheSpecSaysSoOrTheImageIsThere() {
    startOperator("sidecar: {prePulled: true}");
    List.of("pre-pulled", "allowed", "listed").forEach(this::startFailing);
    assertDeadlock(shop.inspect("{target: {pod: pre-pulled}}"));
    startOperator();

    assertDeadlock(shop.inspect("{target: {pod: allowed}, allowColdPull: true}"));
    cluster
        .client
        .resource(
            Yaml.as(
                Node.class,
                "{metadata: {name: node}, status: {images: [{names: ['registry.test/sidecar:1']}]}}"))
        .create();
    assertDeadlock(shop.inspect("{target: {pod: listed}}"));
  }

  private void startFailing(String pod) {
    shop.start(
        pod,
        "spec: {containers: [{name: app, image: deadlock, livenessProbe: {periodSeconds: 600, failureThreshold: 3, timeoutSeconds: 1}}]}");
    shop.failProbe(pod, "app", "Liveness probe failed: timeout");
  }

  private List<Duration> idleTimes() {
    return shop.sidecars("app").stream()
        .map(sidecar -> Duration.ofSeconds(Long.parseLong(sidecar.getCommand().get(3))))
        .toList();
  }
}
