package io.kubestall.operator.sidecar;

import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.ContainerState;
import io.kubestall.api.InspectionStatus;
import io.kubestall.api.TargetStatus;
import io.kubestall.operator.OperatorTest;
import io.kubestall.operator.Yaml;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With memory.oom.group the kernel kills every process of the sidecar at once. */
class OomKilledSidecarTest extends OperatorTest {
  @ParameterizedTest
  @CsvSource({"true, Stalled", "false, Inconclusive"})
  void whatHadArrivedIsJudgedAndNoOtherSidecarIsAdded(boolean dumped, String verdict) {
    startOperator();
    shop.run("app", "deadlock");
    var killed = Yaml.as(ContainerState.class, "terminated: {exitCode: 137, reason: OOMKilled}");
    cluster.kubelet.onExec(
        exec -> {
          if (dumped) {
            exec.begin("deadlock");
          }
          shop.edit(
              "app",
              pod -> pod.getStatus().getEphemeralContainerStatuses().get(0).setState(killed));
          exec.endKilled();
        });

    InspectionStatus status = shop.inspect(APP);

    assertThat(status.verdict()).as(status.toString()).isEqualTo(verdict);
    assertThat(only(status).missingEvidence())
        .extracting(TargetStatus.Gap::reason)
        .contains("SidecarOomKilled");
    assertThat(shop.sidecars("app")).hasSize(1);
    assertThat(cluster.kubelet.execs()).hasSize(1);
  }
}
