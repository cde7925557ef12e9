package io.kubestall.operator.pods;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.Quantity;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.kubestall.recording.MissingEvidence;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Asks the metrics API, where there is one, whether a container can bear a sidecar at all. */
public final class MemoryHeadroom {
  /** The runtime needs about 4 MiB of the pod's memory to start a container, or an exec in one. */
  private static final long NEEDED_BYTES = 6 << 20;

  /** A metrics API that is down must not cost a trigger its race. */
  private static final Duration PATIENCE = Duration.ofMillis(500);

  private MemoryHeadroom() {}

  /** Empty if there is room, or no way to tell. */
  public static Optional<MissingEvidence> shortage(
      KubernetesClient client, Pod pod, TargetContainer target) throws InterruptedException {
    Optional<Long> limit = PodMemory.limit(pod);
    if (limit.isEmpty()) {
      return Optional.empty();
    }
    return usage(client, pod)
        .map(used -> limit.get() - used)
        .filter(spare -> spare < NEEDED_BYTES)
        .map(
            spare ->
                new MissingEvidence(
                    MissingEvidence.THREAD_DUMP,
                    "NoMemoryHeadroom",
                    "The pod has "
                        + (Math.max(0, spare) >> 20)
                        + " MiB to spare, and adding a sidecar could get "
                        + target.name()
                        + " killed",
                    "Raise its memory limit, which kubectl patch --subresource=resize does in place."));
  }

  private static Optional<Long> usage(KubernetesClient client, Pod pod)
      throws InterruptedException {
    var http = client.getHttpClient();
    var request =
        http.newHttpRequestBuilder()
            .uri(
                "%sapis/metrics.k8s.io/v1beta1/namespaces/%s/pods/%s"
                    .formatted(
                        client.getMasterUrl(),
                        pod.getMetadata().getNamespace(),
                        pod.getMetadata().getName()))
            .build();
    var answer = http.sendAsync(request, String.class);
    try {
      var response = answer.get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
      if (!response.isSuccessful()) {
        return Optional.empty();
      }
      return Optional.of(
          new ObjectMapper()
              .readTree(response.body()).findValuesAsText("memory").stream()
                  .mapToLong(used -> new Quantity(used).getNumericalAmount().longValue())
                  .sum());
    } catch (ExecutionException
        | TimeoutException
        | IOException
        | IllegalArgumentException unavailable) {
      answer.cancel(true);
      return Optional.empty();
    }
  }
}
