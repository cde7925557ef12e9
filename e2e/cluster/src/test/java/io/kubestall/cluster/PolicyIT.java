package io.kubestall.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.Probe;
import io.fabric8.kubernetes.api.model.apps.DeploymentBuilder;
import io.kubestall.api.PolicyStatus;
import io.kubestall.api.StallInspection;
import io.kubestall.api.Trigger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class PolicyIT extends SystemTest {
  private static final String SHOP =
      "{selector: {matchLabels: {app: shop}}, template: {threadDumps: {count: 1}}, ";

  @BeforeAll
  static void install() {
    Cluster.install();
  }

  @Test
  void theExamplesAreValidAndABrokenPolicySaysWhy() {
    apply("policy.yaml");
    apply("policy-with-every-trigger.yaml");
    space
        .kubectl("wait", "--for=condition=Ready", "stallpolicy/checkout", "stallpolicy/orders")
        .succeeded();

    assertThatThrownBy(() -> space.policy(SHOP + "triggers: {}}"))
        .hasMessageContaining("at least one trigger");
    assertThatThrownBy(() -> space.policy(SHOP + "triggers: {throughput: {metric: a, port: 1}}}"))
        .hasMessageContaining("give below, above or both");
    assertThat(space.policy(SHOP + "triggers: {schedule: {cron: '61 * * * *'}}}").conditions())
        .singleElement()
        .satisfies(
            ready ->
                assertThat(ready.status() + ready.reason() + ready.message())
                    .contains("FalseInvalidSchedule", "61"));
  }

  @Test
  void aFailingReadinessProbeFiresOnceForEachPodUpToTheRateLimit() {
    for (String pod : List.of("a", "b", "c")) {
      space.start(Pods.server(pod, app -> app.withReadinessProbe(patient(Pods.probe(1, 2)))));
    }
    space.start(
        Pods.server("unselected", app -> app.withReadinessProbe(patient(Pods.probe(1, 2))))
            .editMetadata()
            .withLabels(Map.of())
            .endMetadata());
    space.policy(SHOP + "triggers: {probeFailure: {}}, rateLimit: {inspections: 2}}");
    space.stall("unselected");
    space.stall("a");
    space.stall("b");
    space.awaitPolicy(status -> status.fired() == 2 && status.heldBack().cooldown() > 0);
    space.stall("c");

    PolicyStatus status = space.awaitPolicy(now -> now.heldBack().rateLimit() > 0);

    assertThat(status.matchedPods()).isEqualTo(3);
    assertThat(space.awaitInspections(2))
        .allSatisfy(inspection -> assertDeadlock(inspection.getStatus()))
        .allSatisfy(
            inspection ->
                assertThat(inspection.getSpec().trigger())
                    .extracting(Trigger::policy, Trigger::type)
                    .containsExactly("policy", Trigger.Type.PROBE_FAILURE))
        .extracting(inspection -> inspection.getSpec().target().pod())
        .containsExactlyInAnyOrder("a", "b");
  }

  @Test
  void withItsEventsDroppedALossOfReadinessStillFires() {
    try (var veto = new Veto(space, "CREATE", "events", "true")) {
      space.start(Pods.server("a", app -> app.withReadinessProbe(patient(Pods.probe(1, 1)))));
      space.policy(SHOP + "triggers: {probeFailure: {}}}");
      space.stall("a");

      StallInspection inspection = space.awaitInspections(1).get(0);

      assertDeadlock(inspection.getStatus());
      assertThat(inspection.getSpec().trigger().measured()).contains("stopped being ready");
    }
  }

  @Test
  void aRollingUpdateFiresNothing() {
    space.policy(SHOP + "triggers: {probeFailure: {}, crash: {}}}");
    Pod pod =
        Pods.server(
                "shop",
                app ->
                    app.withReadinessProbe(patient(Pods.probe(1, 1)))
                        .withLivenessProbe(patient(Pods.probe(1, 60))))
            .editSpec()
            .withTerminationGracePeriodSeconds(5L)
            .endSpec()
            .build();
    Cluster.client()
        .resource(
            new DeploymentBuilder()
                .withNewMetadata()
                .withNamespace(space.name())
                .withName("shop")
                .endMetadata()
                .withNewSpec()
                .withReplicas(2)
                .withNewSelector()
                .withMatchLabels(pod.getMetadata().getLabels())
                .endSelector()
                .withNewTemplate()
                .withMetadata(pod.getMetadata())
                .withSpec(pod.getSpec())
                .endTemplate()
                .endSpec()
                .build())
        .create();
    space.kubectl("rollout", "status", "deployment/shop").succeeded();
    space.kubectl("rollout", "restart", "deployment/shop").succeeded();
    space.kubectl("rollout", "status", "deployment/shop").succeeded();
    await()
        .until(
            () -> Cluster.client().pods().inNamespace(space.name()).list().getItems().size() == 2);

    assertThat(space.awaitPolicy(status -> status.matchedPods() == 2).heldBack())
        .isEqualTo(PolicyStatus.NEW.heldBack());
    assertThat(space.inspections()).isEmpty();
  }

  @Test
  void aStalledConsumerFiresTheThroughputTriggerAndABusyOneDoesNot() {
    space.start(Pods.server("stalled", app -> app));
    space.start(Pods.server("busy", app -> app));
    space.policy(
        SHOP
            + "triggers: {throughput: {metric: orders_total, labels: {shop: eu}, port: http, below: 1, window: 4s, warmUp: 1s}}}");
    space.stall("stalled");
    space.awaitPolicy(status -> status.heldBack().cooldown() > 1);

    StallInspection inspection = space.awaitInspections(1).get(0);

    assertDeadlock(inspection.getStatus());
    assertThat(inspection.getSpec().target().pod()).isEqualTo("stalled");
    assertThat(inspection.getSpec().trigger().measured())
        .matches("orders_total rose by 0(\\.\\d+)? per second over 4s");
    assertThat(inspection.getSpec().trigger().expected()).isEqualTo("At least 1 per second");
  }

  @Test
  void aCrashFiresAndTheHistoryIsLimited() {
    space.policy(SHOP + "triggers: {crash: {}}, historyLimit: 1}");
    for (String pod : List.of("a", "b")) {
      space.create(
          Pods.of(Pods.shell("app", "exit 3").build())
              .editMetadata()
              .withName(pod)
              .addToLabels("app", "shop")
              .endMetadata());
    }
    space.awaitPolicy(status -> status.fired() == 2);

    StallInspection kept = space.awaitInspections(1).get(0);

    assertThat(kept.getSpec().trigger().measured()).contains("code 3");
    assertThat(kept.getStatus().cause()).as(kept.getStatus().summary()).isEqualTo("Crashed");
  }

  @Test
  void aRealAlertmanagerFiresAnInspectionUnlessThePolicyIsSuspended() throws Exception {
    assumeLab();
    space.start(
        Pods.running("MonitorDeadlock").editMetadata().addToLabels("app", "shop").endMetadata());
    space.policy(SHOP + "triggers: {alert: {names: [Slow]}}, suspend: true}");
    String url =
        "http://"
            + Cluster.client()
                .services()
                .inNamespace(Cluster.HOME)
                .withName("kubestall")
                .get()
                .getSpec()
                .getClusterIP()
            + ":8080/alerts";
    Path config =
        Files.writeString(
            folder.resolve("alertmanager.yaml"),
            """
            route: {receiver: kubestall, group_wait: 0s, group_interval: 1s, repeat_interval: 1s}
            receivers:
              - name: kubestall
                webhook_configs: [{url: "%s", http_config: {authorization: {credentials: lab-alert-token}}}]
            """
                .formatted(url));
    Process alertmanager =
        LabNode.command(
                "prometheus-alertmanager",
                "--config.file=" + config,
                "--storage.path=" + folder,
                "--cluster.listen-address=",
                "--web.listen-address=127.0.0.1:9093")
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    try {
      String alert =
          "[{\"labels\":{\"alertname\":\"Slow\",\"namespace\":\"%s\",\"pod\":\"app\"},\"annotations\":{\"summary\":\"p99 is 9 s\"}}]"
              .formatted(space.name());
      await().until(() -> post("http://127.0.0.1:9093/api/v2/alerts", "", alert).equals("200"));
      assertThat(space.awaitPolicy(status -> status.heldBack().suspended() > 0).fired()).isZero();

      space
          .kubectl(
              "patch", "stallpolicy/policy", "--type=merge", "-p", "{\"spec\":{\"suspend\":false}}")
          .succeeded();

      StallInspection inspection = space.awaitInspections(1).get(0);
      assertDeadlock(inspection.getStatus());
      assertThat(inspection.getSpec().trigger().measured())
          .isEqualTo("The alert Slow is firing: p99 is 9 s");
    } finally {
      alertmanager.descendants().forEach(ProcessHandle::destroyForcibly);
    }
    assertThat(post(url, "wrong", "{\"alerts\":[]}")).isEqualTo("401");
    assertThat(post(url, "lab-alert-token", "{\"alerts\":[]}")).isEqualTo("200");
    assertThat(post(url, "lab-alert-token", "[")).isEqualTo("400");
    assertThat(
            post(
                url,
                "lab-alert-token",
                "@" + Files.write(folder.resolve("big"), new byte[2 << 20])))
        .isEqualTo("413");
  }

  private static String post(String url, String token, String body) {
    return LabNode.run(
            "curl",
            "-s",
            "--noproxy",
            "*",
            "-o",
            "/dev/null",
            "-w",
            "%{http_code}",
            "-H",
            "Content-Type: application/json",
            "-H",
            "Authorization: Bearer " + token,
            "--data-binary",
            body,
            url)
        .out();
  }

  /** So that only a deadlock fails it, and never a busy machine. */
  private static Probe patient(Probe probe) {
    return probe.edit().withTimeoutSeconds(3).build();
  }
}
