package io.kubestall.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.fabric8.kubernetes.api.model.CapabilitiesBuilder;
import io.fabric8.kubernetes.api.model.SecurityContext;
import io.fabric8.kubernetes.api.model.apps.DeploymentBuilder;
import io.kubestall.api.Condition;
import io.kubestall.api.InspectionStatus;
import io.kubestall.api.Phase;
import io.kubestall.api.StallInspection;
import io.kubestall.api.TargetStatus;
import io.kubestall.testkit.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class MainJobIT extends SystemTest {
  @BeforeAll
  static void install() {
    Cluster.install();
  }

  @Test
  void theExamplesNameADeadlockInALockedDownPodAndStoreARecordingThatReplays() throws Exception {
    apply("deadlocked-pod.yaml");
    space.ready("checkout");
    apply("inspection.yaml");
    apply("inspection-by-labels.yaml");
    space.kubectl("wait", "--for=condition=Complete", "stall/checkout", "--timeout=2m").succeeded();

    InspectionStatus status = space.finished("checkout");
    assertDeadlock(status);
    assertDeadlock(space.finished("checkout-fleet"));
    assertThat(only(status).missingEvidence()).isEmpty();
    assertThat(space.kubectl("get", "stall", "checkout", "-o", "wide").succeeded())
        .containsPattern("NAME +TARGET +PHASE +VERDICT +CAUSE +AGE +SUMMARY\n")
        .containsPattern(
            "checkout +pod/checkout +Completed +Stalled +Deadlock +\\S+ +.*transfer-1.*transfer-2.*Ledger\\.move");
    assertThat(
            space
                .kubectl(
                    "get",
                    "events",
                    "--field-selector",
                    "involvedObject.kind=StallInspection,involvedObject.name=checkout")
                .succeeded())
        .containsPattern("Warning +Deadlock +stallinspection/checkout +.*transfer-1");
    assertThat(space.kubectl("exec", "checkout", "-c", "app", "--", "sh", "-c", "true").err())
        .contains("not found");
    assertThat(space.kubectl("exec", "checkout", "-c", "app", "--", "jcmd").err())
        .contains("not found");

    TargetStatus.Recording recording = only(status).recording();
    assertThat(recording.location())
        .startsWith("s3://recordings/lab/" + space.name() + "/checkout/");
    assertThat(recording.partial()).isFalse();
    Path zip = Cluster.download(recording, folder);
    assertThat(zip).hasSize(recording.sizeBytes());
    assertThat(sha256(Files.readAllBytes(zip))).isEqualTo(recording.sha256());

    Run replay = kubestall("status", "--format", "json", zip.toString());
    JsonNode report = new ObjectMapper().readTree(replay.out());
    assertThat(replay.exitCode()).isEqualTo(2);
    assertThat(report.path("verdict").asText()).isEqualTo(status.verdict());
    assertThat(report.path("summary").asText()).isEqualTo(status.summary());
    assertThat(report.at("/jvms/0/dumps")).hasSize(3);
  }

  @Test
  void aHealthyPodIsHealthyAndKeepsItsOneUnprivilegedSidecar() throws IOException {
    space.start(Pods.running("Idle"));

    InspectionStatus first =
        space.inspect("{target: {pod: app}, threadDumps: {count: 2, interval: 1s}}");
    InspectionStatus second = space.inspectApp();

    assertThat(List.of(first.verdict(), second.verdict()))
        .as(first + " " + second)
        .containsOnly("Healthy");
    assertThat(first.cause()).isNull();
    assertThat(first.conditions())
        .extracting(Condition::type, Condition::status, Condition::observedGeneration)
        .containsExactly(
            tuple("Complete", "True", 1L),
            tuple("Failed", "False", 1L),
            tuple("TargetHealthy", "True", 1L),
            tuple("RecordingStored", "True", 1L));
    assertThat(space.restarts("app")).isZero();
    assertThat(space.sidecars("app")).hasSize(1);
    SecurityContext context = space.sidecars("app").get(0).getSecurityContext();
    assertThat(context.getRunAsUser()).isEqualTo(10001);
    assertThat(context.getRunAsGroup()).isEqualTo(10002);
    assertThat(context.getCapabilities())
        .isEqualTo(new CapabilitiesBuilder().withDrop("ALL").build());

    Map<String, String> entries = recorded(first);
    for (String type :
        List.of(
            "thread-dumps",
            "system-properties",
            "gc-heap-info",
            "vm-metaspace",
            "vm-classloader-stats",
            "compiler-queue",
            "vm-info")) {
      assertThat(entries.keySet()).anyMatch(name -> name.contains("/" + type + "/"), type);
    }
    assertThat(entries)
        .anySatisfy(
            (name, text) ->
                assertThat(name + text)
                    .contains("kubernetes/pod/data.json", "kernelVersion", "\"restartCount\" : 0"));
  }

  @Test
  void inspectionsOfOnePodAtOnceAllCompleteThroughOneSidecar() {
    space.start(Pods.running("MonitorDeadlock"));
    IntStream.range(0, 5)
        .mapToObj(number -> space.submit("{target: {pod: app}, threadDumps: {count: 1}}"))
        .toList()
        .forEach(name -> assertDeadlockUnharmed(space.finished(name)));
    assertThat(space.sidecars("app")).hasSize(1);
  }

  @Test
  void comparesThePodsOfAWorkloadAndOneFailureFailsNoOther() {
    Map<String, String> labels = Map.of("app", "shop");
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
                .withMatchLabels(labels)
                .endSelector()
                .withNewTemplate()
                .withNewMetadata()
                .withLabels(labels)
                .endMetadata()
                .withSpec(Pods.running("MonitorDeadlock").buildSpec())
                .endTemplate()
                .endSpec()
                .build())
        .create();
    var pods = Cluster.client().pods().inNamespace(space.name());
    await().until(() -> pods.list().getItems().size() == 2);
    pods.list().getItems().forEach(pod -> space.ready(pod.getMetadata().getName()));
    space.start(
        Pods.running("Idle").editMetadata().withName("idle").withLabels(labels).endMetadata());
    space.start(
        Pods.of(Pods.shell("app", "sleep inf").build())
            .editMetadata()
            .withName("no-jvm")
            .withLabels(labels)
            .endMetadata());

    InspectionStatus status =
        space.inspect(
            "{target: {workload: {kind: Deployment, name: shop}}, threadDumps: {count: 1}}");

    assertDeadlock(status);
    assertThat(status.target()).isEqualTo("deployment/shop");
    assertThat(status.summary())
        .startsWith("2 of 4 pods: Deadlock at the same line; 1 healthy; 1 not inspected");
    assertThat(status.targets().get(3).failure().reason()).isEqualTo("NoJvm");
    assertThat(
            space
                .inspect(
                    "{target: {selector: {matchExpressions: [{key: app, operator: In, values: [shop]}]}, maxPods: 1}, threadDumps: {count: 1}}")
                .targets())
        .extracting(TargetStatus::pod)
        .containsExactly("idle");
  }

  @Test
  void anInspectionMadeAgainUnderItsNameGetsItsOwnVerdict() {
    space.start(Pods.running("Idle"));
    space.submit("again", "{target: {pod: app}, threadDumps: {count: 30, interval: 9s}}");
    space.awaitStatus("again", status -> status.phase() == Phase.COLLECTING);
    space.inspection("again").delete();

    // It would queue behind the first for minutes, had the deletion not called that off.
    space.submit("again", "{target: {pod: app}, threadDumps: {count: 1}}");

    assertThat(space.finished("again").summary()).contains("in 1 dump");
  }

  @Test
  void inspectionsMadeAgainWhileTheirDeletionIsHandledAreAllTakenUp() {
    String spec = "{target: {pod: gone}}";
    List<String> names = IntStream.range(0, 40).mapToObj(number -> "again-" + number).toList();
    names.forEach(name -> space.submit(name, spec));
    names.parallelStream()
        .forEach(
            name -> {
              space.inspection(name).delete();
              space.submit(name, spec);
            });

    await()
        .atMost(Duration.ofSeconds(40))
        .pollInterval(Duration.ofSeconds(1))
        .untilAsserted(
            () ->
                assertThat(space.inspections())
                    .filteredOn(StallInspection::finished)
                    .map(inspection -> inspection.getMetadata().getName())
                    .containsExactlyInAnyOrderElementsOf(names));
  }
}
