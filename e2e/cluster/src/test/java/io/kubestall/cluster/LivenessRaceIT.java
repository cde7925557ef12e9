package io.kubestall.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.fabric8.kubernetes.api.model.Probe;
import io.kubestall.api.InspectionStatus;
import io.kubestall.api.StallInspection;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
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
    // On a busy node a healthy pod's probe can time out, which makes an inspection too.
    space.policy(
        "{selector: {matchLabels: {app: shop}}, triggers: {probeFailure: {}}, rateLimit: {inspections: 200}, historyLimit: 500}");

    // Five at a time, as one node of two cores carries them all, and the control plane.
    for (int first = 0; first < PODS; first += 5) {
      List<String> stalled = pods.subList(first, first + 5);
      stalled.forEach(space::stall);
      await()
          .pollInterval(Duration.ofMillis(500))
          .untilAsserted(() -> assertThat(stalls().keySet()).containsAll(stalled));
    }

    stalls().values().forEach(SystemTest::assertDeadlock);
    for (String pod : pods) {
      space.awaitPod(
          pod, seen -> seen.getStatus().getContainerStatuses().get(0).getRestartCount() == 1);
    }
  }

  /** By pod. A second such verdict for one pod is an error. */
  private Map<String, InspectionStatus> stalls() {
    return space.inspections().stream()
        .filter(
            inspection ->
                inspection.finished() && "Stalled".equals(inspection.getStatus().verdict()))
        .collect(
            Collectors.toMap(
                inspection -> inspection.getSpec().target().pod(), StallInspection::getStatus));
  }
}
