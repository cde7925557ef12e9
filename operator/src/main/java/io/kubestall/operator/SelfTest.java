package io.kubestall.operator;

import static java.util.Objects.requireNonNull;

import io.fabric8.kubernetes.api.model.ObjectMetaBuilder;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientBuilder;
import io.kubestall.analyzers.report.Verdict;
import io.kubestall.api.Condition;
import io.kubestall.api.InspectionSpec;
import io.kubestall.api.InspectionStatus;
import io.kubestall.api.StallInspection;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** What {@code helm test} runs: has its own pod inspected, and fails unless all of that works. */
public final class SelfTest {
  private SelfTest() {}

  /** {@code args[0]} is the name of this pod. */
  public static void main(String[] args) {
    boolean passed;
    try (KubernetesClient client = new KubernetesClientBuilder().build()) {
      var inspection = new StallInspection();
      inspection.setMetadata(new ObjectMetaBuilder().withGenerateName(args[0] + "-").build());
      inspection.setSpec(
          client
              .getKubernetesSerialization()
              .convertValue(
                  Map.of(
                      "target",
                      Map.of("pod", args[0], "maxPods", 1),
                      "threadDumps",
                      // One dump alone may be inconclusive.
                      Map.of("count", 2, "interval", "1s"),
                      "timeout",
                      "2m",
                      "ttlAfterFinished",
                      "1h"),
                  InspectionSpec.class));
      InspectionStatus status =
          requireNonNull(
              client
                  .resource(client.resource(inspection).create())
                  .waitUntilCondition(seen -> seen != null && seen.finished(), 3, TimeUnit.MINUTES)
                  .getStatus());
      System.out.println(client.getKubernetesSerialization().asYaml(status));
      passed =
          status.condition(Condition.RECORDING_STORED).filter(Condition::holds).isPresent()
              && !Verdict.INCONCLUSIVE.label().equals(status.verdict());
    }
    System.exit(passed ? 0 : 1);
  }
}
