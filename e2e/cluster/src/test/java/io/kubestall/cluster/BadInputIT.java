package io.kubestall.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.fabric8.kubernetes.api.model.Pod;
import io.kubestall.api.InspectionStatus;
import io.kubestall.testkit.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputIT extends SystemTest {
  @BeforeAll
  static void install() {
    Cluster.install();
  }

  @Test
  void aTargetThatIsNotThere() {
    InspectionStatus status = space.inspectApp();
    assertFailed(
        status, "PodNotFound", "no pod app in namespace " + space.name(), "Check the name");
    assertThat(only(status).failure().remedy()).startsWith("Check the name");
    assertThat(space.kubectl("get", "events").succeeded()).containsPattern("Warning +PodNotFound");

    assertFailed(
        space.inspect("{target: {workload: {kind: StatefulSet, name: db}}}"),
        "WorkloadNotFound",
        "no StatefulSet db");
    assertFailed(
        space.inspect("{target: {workload: {kind: DaemonSet, name: db}}}"),
        "WorkloadNotFound",
        "no DaemonSet db");
    assertFailed(
        space.inspect("{target: {workload: {kind: Job, name: db}}}"),
        "WorkloadNotFound",
        "no Job db");
    assertFailed(
        space.inspect("{target: {selector: {matchLabels: {app: none}}}}"),
        "NoMatchingPods",
        "app=none");
    assertFailed(space.inspect("{target: {selector: {}}}"), "InvalidSelector", "empty");
    assertFailed(
        space.inspect("{target: {selector: {matchLabels: {app: 'a b'}}}}"),
        "InvalidSelector",
        "app=a b");
  }

  @Test
  void aPodThatNeverStarts() {
    space.create(Pods.running("Idle").editSpec().withSchedulerName("nobody").endSpec());
    assertFailed(
        space.inspect("{target: {pod: app}, threadDumps: {count: 1}, timeout: 6s}"),
        "PodNotRunning",
        "no node");
  }

  @Test
  void anUnknownContainerOrJvm() {
    space.start(Pods.running("Idle"));
    assertFailed(
        space.inspect("{target: {pod: app, container: ap}}"),
        "ContainerNotFound",
        "no container ap, only app");
    assertThat(space.sidecars("app")).isEmpty();
    assertFailed(
        space.inspect("{target: {pod: app, jvm: '--help & $(id)'}}"),
        "NoMatchingJvm",
        "--help & $(id)",
        "Idle");
  }

  @Test
  void aPodWithNoJvm() {
    space.start(Pods.of(Pods.shell("app", "sleep inf").build()));
    assertFailed(space.inspectApp(), "NoJvm", "No JVM runs in app/app");
    assertThat(space.restarts("app")).isZero();
  }

  @Test
  void aStaticPod() throws IOException {
    assumeLab();
    Pod pod =
        Pods.of(Pods.shell("app", "sleep inf").build())
            .editMetadata()
            .withNamespace(space.name())
            .endMetadata()
            .build();
    Path manifest = Project.file(".lab/static-pods/" + space.name() + ".yaml");
    Files.move(
        Files.writeString(
            Project.file(".lab/" + space.name()),
            Cluster.client().getKubernetesSerialization().asYaml(pod)),
        manifest);
    try {
      space.awaitPod("app-lab", any -> true);
      assertFailed(space.inspect("{target: {pod: app-lab}}"), "StaticPod", "on the node");
    } finally {
      Files.delete(manifest);
    }
  }

  @Test
  void podSecurityRefusesTheSidecarOfAPodThatPredatesIt() {
    space.enforce("baseline");
    space.start(Pods.running("Idle").editSpec().withSecurityContext(null).endSpec());
    space.enforce("restricted");
    // Admission learns of the new level a moment after the namespace changes.
    var probe =
        Cluster.client()
            .pods()
            .inNamespace(space.name())
            .resource(
                Pods.running("Idle")
                    .editMetadata()
                    .withName("probe")
                    .endMetadata()
                    .editSpec()
                    .withSecurityContext(null)
                    .endSpec()
                    .build());
    await()
        .untilAsserted(
            () ->
                assertThatThrownBy(() -> probe.dryRun().create())
                    .hasMessageContaining("PodSecurity"));

    assertFailed(space.inspectApp(), "AdmissionRefused", "violates PodSecurity", "administrator");
  }

  @ParameterizedTest
  @CsvSource({
    "pods/ephemeralcontainers,UPDATE,add the sidecar",
    "pods/exec,CONNECT,exec in the sidecar"
  })
  void anAdmissionPolicyRefuses(String resource, String operation, String attempt) {
    space.start(Pods.running("Idle"));
    try (var veto = new Veto(space, operation, resource, "true")) {
      assertFailed(space.inspectApp(), "AdmissionRefused", attempt);
    }
  }

  @Test
  void aPodThatIsBeingDeleted() {
    space.start(Pods.of(Pods.shell("app", "sleep inf").build()));
    space.pod("app").withGracePeriod(120).delete();
    assertFailed(space.inspectApp(), "PodTerminating", "being deleted");
  }
}
