package io.kubestall.cluster;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LivenessRaceIT extends SystemTest {
  private static final int PODS = 20;

  @Test
  void twentyDeadlocksAreEachNamedBeforeTheKubeletRestartsThePod() {
    Cluster.install();
    List<String> pods = IntStream.range(0, PODS).mapToObj(number -> "shop-" + number).toList();
    pods.forEach(
        pod ->
            space.create(
                Pods.server(
                    pod,
                    app ->
                        app.withStartupProbe(Pods.probe(1, 120))
                            .withLivenessProbe(Pods.probe(5, 3)))));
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
