package io.kubestall.cluster;

import io.fabric8.kubernetes.api.model.Probe;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LivenessRaceIT extends SystemTest {
  private static final int PODS = 20;

  /** On a busy node a pod that is well can miss the usual timeout of a second. */
  private static final Probe LIVENESS = Pods.probe(5, 3).edit().withTimeoutSeconds(4).build();

  @Test
  void twentyDeadlocksAreEachNamedBeforeTheKubeletRestartsThePod() {
    Cluster.install();
    List<String> pods = IntStream.range(0, PODS).mapToObj(number -> "shop-" + number).toList();
    pods.forEach(
        pod ->
            space.create(
                Pods.server(
                    pod,
                    app -> app.withStartupProbe(Pods.probe(1, 120)).withLivenessProbe(LIVENESS))));
    pods.forEach(space::ready);
    space.policy("{selector: {matchLabels: {app: shop}}, triggers: {probeFailure: {}}}");

    // Five at a time, as one node of two cores carries them all, and the control plane.
    for (int first = 0; first < PODS; first += 5) {
      pods.subList(first, first + 5).forEach(space::stall);
      int stalled = first + 5;
      space.awaitPolicy(status -> status.fired() == stalled);
      space.awaitInspections(stalled).forEach(inspection -> assertDeadlock(inspection.getStatus()));
    }

    for (String pod : pods) {
      space.awaitPod(
          pod, seen -> seen.getStatus().getContainerStatuses().get(0).getRestartCount() == 1);
    }
  }
}
