package io.kubestall.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.fabric8.kubernetes.api.model.ContainerBuilder;
import io.fabric8.kubernetes.api.model.EphemeralContainer;
import io.fabric8.kubernetes.api.model.PodBuilder;
import io.fabric8.kubernetes.api.model.SecurityContextBuilder;
import io.kubestall.api.InspectionStatus;
import io.kubestall.api.Phase;
import io.kubestall.api.TargetStatus;
import io.kubestall.testkit.ChildJvm;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each kind of pod in which a JVM has to be reachable, and unharmed afterwards. */
class PodShapesIT extends SystemTest {
  @BeforeAll
  static void install() {
    Cluster.install();
  }

  @Test
  void theOldestJdk() {
    assertReaches(Pods.of(deadlock().withImage(Pods.image("scenarios-17")).build()));
  }

  @Test
  void idsThatOnlyTheImageSets() {
    space.start(
        Pods.of(deadlock().withImage(Pods.image("scenarios-shell")).build())
            .editSpec()
            .editSecurityContext()
            .withRunAsUser(null)
            .withRunAsGroup(null)
            .endSecurityContext()
            .endSpec());

    assertDeadlockUnharmed(space.inspectApp());
    List<EphemeralContainer> sidecars = space.sidecars("app");
    assertDeadlockUnharmed(space.inspectApp());

    assertThat(sidecars).hasSizeLessThanOrEqualTo(2).isEqualTo(space.sidecars("app"));
    assertThat(sidecars)
        .extracting(sidecar -> sidecar.getSecurityContext().getRunAsUser())
        .contains(1234L);
  }

  @Test
  void rootWithDefaultCapabilities() {
    space.enforce("baseline");
    assertReaches(asRoot(deadlock().withSecurityContext(null)));
    assertThat(space.sidecars("app").get(0).getSecurityContext().getCapabilities()).isNull();
  }

  @Test
  void rootWithNoCapabilities() {
    space.enforce("baseline");
    assertReaches(asRoot(deadlock()));
    assertThat(space.sidecars("app").get(0).getSecurityContext().getCapabilities().getDrop())
        .containsExactly("ALL");
  }

  @Test
  void aPrivilegedPodGetsAnUnprivilegedSidecar() {
    space.enforce("privileged");
    assertReaches(
        asRoot(
            deadlock()
                .withSecurityContext(new SecurityContextBuilder().withPrivileged(true).build())));
    assertThat(space.sidecars("app"))
        .allSatisfy(sidecar -> assertThat(sidecar.getSecurityContext().getPrivileged()).isNull());
  }

  @Test
  void aReadOnlyRootWithNoTmpGivesItsDumpsThroughTheLog() throws IOException {
    space.start(
        Pods.of(
            deadlock()
                .editSecurityContext()
                .withReadOnlyRootFilesystem(true)
                .endSecurityContext()
                .build()));

    InspectionStatus status =
        space.inspect("{target: {pod: app}, threadDumps: {count: 2, interval: 1s}}");

    assertDeadlockUnharmed(status);
    assertThat(recorded(status).keySet())
        .filteredOn(name -> name.contains("/thread-dumps/0"))
        .hasSize(2);
    assertThat(only(status).missingEvidence())
        .isNotEmpty()
        .extracting(TargetStatus.Gap::evidence)
        .doesNotContain("ThreadDump");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-XX:+DisableAttachMechanism", "-Xrs"})
  void aJvmThatTakesOnlyOneWayOfAsking(String option) {
    assertReaches(Pods.running("MonitorDeadlock", option));
  }

  @Test
  void aJvmThatTakesNoWayOfAskingIsInconclusiveAndSaysWhy() {
    space.start(Pods.running("MonitorDeadlock", "-Xrs", "-XX:+DisableAttachMechanism"));

    InspectionStatus status = space.inspectApp();

    assertThat(status.verdict()).isEqualTo("Inconclusive");
    assertThat(only(status).missingEvidence())
        .anySatisfy(gap -> assertThat(gap.message() + gap.remedy()).contains("-Xrs"));
    assertThat(space.restarts("app")).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"-XX:-DisableAttachMechanism", "-XX:+DisableAttachMechanism"})
  void severalJvmsNoneOfThemPid1(String option) {
    String java =
        "java " + option + " -XX:+UseSerialGC -cp /app/kubestall-scenarios.jar " + Pods.SCENARIOS;
    space.start(
        Pods.of(
            Pods.shell("app", java + "Idle & " + java + "MonitorDeadlock & wait")
                .withImage(Pods.image("scenarios-shell"))
                .build()));
    await()
        .until(
            () ->
                space
                        .pod("app")
                        .getLog()
                        .lines()
                        .filter(line -> line.contains(ChildJvm.READY))
                        .count()
                    == 2);

    InspectionStatus both = space.inspectApp();

    assertDeadlockUnharmed(both);
    assertThat(only(both).findings())
        .filteredOn(finding -> finding.kind().equals("Deadlock"))
        .singleElement()
        .matches(finding -> finding.jvm().contains("MonitorDeadlock"));
    assertThat(space.inspect("{target: {pod: app, jvm: IDLE}, threadDumps: {count: 1}}").verdict())
        .isEqualTo("Healthy");
  }

  @Test
  void findsTheContainerThatHasAJvm() {
    space.start(Pods.of(Pods.shell("logs", "sleep inf").build(), deadlock().build()));
    InspectionStatus status = space.inspectApp();
    assertDeadlockUnharmed(status);
    assertThat(only(status).container()).isEqualTo("app");
  }

  @Test
  void inASharedPidNamespaceOnlyTheChosenContainerCounts() {
    space.start(
        Pods.of(Pods.jvm("other", "Idle").build(), deadlock().build())
            .editMetadata()
            .addToAnnotations("kubectl.kubernetes.io/default-container", "app")
            .endMetadata()
            .editSpec()
            .withShareProcessNamespace(true)
            .endSpec());

    assertDeadlockUnharmed(space.inspectApp());
    assertThat(
            space
                .inspect("{target: {pod: app, container: other}, threadDumps: {count: 1}}")
                .verdict())
        .isEqualTo("Healthy");
  }

  @Test
  void aPodWithAllOfItsTrafficDropped() {
    assumeLab();
    String address = space.start(Pods.running("MonitorDeadlock")).getStatus().getPodIP();
    String inPod = "--net=/proc/" + LabNode.pid(space.pod("app").get()) + "/ns/net";
    LabNode.run(
            "nsenter",
            inPod,
            "nft",
            "add table inet cut; add chain inet cut in { type filter hook input priority 0; policy drop; }; add chain inet cut out { type filter hook output priority 0; policy drop; }")
        .succeeded();
    assertThat(LabNode.run("busybox", "ping", "-c1", "-W1", address).out())
        .contains("100% packet loss");

    assertDeadlockUnharmed(space.inspectApp());
  }

  @Test
  void aJvmThatIsStillStartingSurvives() {
    space.create(Pods.running("Idle"));
    InspectionStatus status =
        space.inspect("{target: {pod: app}, threadDumps: {count: 2, interval: 1s}}");
    assertThat(status.phase()).as(status.summary()).isEqualTo(Phase.COMPLETED);
    space.ready("app");
    assertThat(space.restarts("app")).isZero();
  }

  private void assertReaches(PodBuilder pod) {
    space.start(pod);
    assertDeadlockUnharmed(space.inspectApp());
  }

  private static ContainerBuilder deadlock() {
    return Pods.jvm("app", "MonitorDeadlock");
  }

  private static PodBuilder asRoot(ContainerBuilder container) {
    return Pods.of(container.build())
        .editSpec()
        .withNewSecurityContext()
        .withRunAsUser(0L)
        .withRunAsGroup(0L)
        .endSecurityContext()
        .endSpec();
  }
}
