package io.kubestall.operator.inspection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fabric8.kubernetes.client.KubernetesClientException;
import io.kubestall.operator.failure.Reason;
import org.junit.jupiter.api.Test;

class StepTest {
  private int runs;

  @Test
  void runsAgainAfterAClosedConnection() throws Exception {
    closedAtFirst(2).runDespiteHiccups();

    assertThat(runs).isEqualTo(3);
  }

  @Test
  void givesUpAfterThreeWithTheCause() {
    assertThatThrownBy(closedAtFirst(3)::runDespiteHiccups)
        .hasMessageContaining("Could not read from the API server: Connection was closed");
    assertThat(runs).isEqualTo(3);
  }

  @Test
  void takesAnyOtherRefusalAtOnce() {
    Step refused =
        () -> {
          runs++;
          throw Reason.POD_DELETED.refusal("gone");
        };

    assertThatThrownBy(refused::runDespiteHiccups).hasMessageContaining("gone");
    assertThat(runs).isEqualTo(1);
  }

  private Step closedAtFirst(int times) {
    return () -> {
      if (++runs <= times) {
        throw new KubernetesClientException("get", new RuntimeException("Connection was closed"));
      }
    };
  }
}
