package io.kubestall.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.ContainerBuilder;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.PodBuilder;
import io.fabric8.kubernetes.api.model.Quantity;
import io.fabric8.kubernetes.api.model.ResourceRequirements;
import io.fabric8.kubernetes.api.model.ResourceRequirementsBuilder;
import io.kubestall.api.InspectionStatus;
import io.kubestall.api.TargetStatus;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Pods that come close to their memory limit while they are inspected. */
class NeverHarmIT extends SystemTest {
  /** For each kind of pod. {@code make test-never-harm} asks for 20. */
  private static final int RUNS =
      Integer.parseInt(System.getenv().getOrDefault("NEVER_HARM_RUNS", "1"));

  private static final int LIMIT_MIB = 300;
  private static final ResourceRequirements MEMORY_ALONE =
      new ResourceRequirementsBuilder()
          .addToLimits("memory", new Quantity(LIMIT_MIB + "Mi"))
          .build();

  @BeforeAll
  static void install() {
    Cluster.install();
  }

  @Test
  void aGuaranteedPodOutgrowsTheCollectorAndLives() {
    growInEachRun(
        "Guaranteed",
        app -> Pods.of(app.withResources(Pods.guaranteed("1", LIMIT_MIB + "Mi")).build()));
  }

  @Test
  void aBurstablePodOutgrowsTheCollectorAndLives() {
    growInEachRun("Burstable", app -> Pods.of(app.withResources(MEMORY_ALONE).build()));
  }

  @Test
  void aPodWhoseLimitIsItsOwnOutgrowsTheCollectorAndLives() {
    growInEachRun("Burstable", app -> limitedAsAWhole(app.build()));
  }

  /** It has no limit, so one on its cgroup stands in for the end of the node's memory. */
  @Test
  void aBestEffortPodOutgrowsTheCollectorAndLives() {
    assumeFalse(PodCgroup.UNIFIED, "only cgroup v1 shows a container the limits above it");
    growInEachRun("BestEffort", app -> Pods.of(app.build()));
  }

  @Test
  void whereAnotherContainerMayTakeAllOfThePodsLimitTheKernelsEvidenceStillComes()
      throws IOException {
    space.start(
        limitedAsAWhole(
            Pods.jvm("app", "MonitorDeadlock").build(), Pods.shell("other", "sleep inf").build()));

    InspectionStatus status = space.inspectApp();

    assertDeadlockUnharmed(status);
    assertThat(reasons(status)).contains("UnknownHeadroom");
    assertThat(String.join(" ", recorded(status).keySet()))
        .contains("/os-threads/", "/cgroup/", "/sockets/")
        .doesNotContain("/vm-info/");
  }

  /**
   * The runs begin to grow at different moments: as the sidecar starts, as its JVM does, and later.
   */
  private void growInEachRun(String qos, Function<ContainerBuilder, PodBuilder> shape) {
    assumeLab();
    for (int run = 0; run < RUNS; run++) {
      String name = "app-" + run;
      String scenario = "GrowingDeadlock " + LIMIT_MIB + " " + (1500 + 700 * run) % 2000;
      Pod pod =
          space.start(
              shape
                  .apply(Pods.jvm("app", scenario, "-XX:MaxDirectMemorySize=1g"))
                  .editMetadata()
                  .withName(name)
                  .endMetadata());
      assertThat(pod.getStatus().getQosClass()).isEqualTo(qos);
      var cgroup = new PodCgroup(pod);
      if (qos.equals("BestEffort")) {
        cgroup.limit((long) LIMIT_MIB << 20);
      }

      InspectionStatus status =
          space.inspect("{target: {pod: " + name + "}, threadDumps: {count: 4, interval: 2s}}");
      await().until(() -> space.restarts(name) > 0 || space.pod(name).getLog().contains("GROWN"));

      System.out.printf(
          "%s %s: %s, peak %d MiB, %s%n",
          qos,
          name,
          space.pod(name).getLog().strip().replace('\n', ' '),
          cgroup.peakBytes() >> 20,
          reasons(status));
      assertThat(space.restarts(name)).as(name).isZero();
      assertThat(cgroup.oomKills()).as("%s left it to the kernel", name).isZero();
      assertDeadlock(status);
      assertThat(only(status).recording().partial()).isFalse();
      assertThat(reasons(status)).contains("LowMemory");
      space.pod(name).delete();
    }
  }

  private static PodBuilder limitedAsAWhole(Container... containers) {
    return Pods.of(containers).editSpec().withResources(MEMORY_ALONE).endSpec();
  }

  private static List<String> reasons(InspectionStatus status) {
    return only(status).missingEvidence().stream().map(TargetStatus.Gap::reason).toList();
  }
}
