package io.kubestall.cluster;

import static io.kubestall.cluster.Pods.guaranteed;
import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.api.TargetStatus;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;

/** A class of its own: beside tests that fill the node, a JVM does not get as much as its limit. */
class CpuLimitIT extends SystemTest {
  @BeforeAll
  static void install() {
    Cluster.install();
  }

  /** It is chance whether the container's cgroup or the pod's counts the throttling. */
  @RepeatedTest(3)
  void aJvmThatWantsMoreThanItsLimitIsThrottled() {
    assertThat(findingsAtALimit("BusyLoop"))
        .extracting(TargetStatus.Finding::kind)
        .contains("CpuThrottled", "HotThread");
  }

  @Test
  void anIdleJvmIsNot() {
    assertThat(findingsAtALimit("Idle"))
        .filteredOn(finding -> !finding.kind().equals("OutdatedJvm"))
        .isEmpty();
  }

  /** The sidecar is throttled too, and then wants much spare memory to keep its collector. */
  private List<TargetStatus.Finding> findingsAtALimit(String scenario) {
    space.start(
        Pods.of(Pods.jvm("app", scenario).withResources(guaranteed("200m", "2Gi")).build()));
    TargetStatus target = only(space.inspect("{target: {pod: app}}"));
    assertThat(target.missingEvidence()).isEmpty();
    assertThat(space.restarts("app")).isZero();
    return target.findings();
  }
}
