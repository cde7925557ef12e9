package io.kubestall.operator.pods;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fabric8.kubernetes.api.model.Event;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientException;
import io.kubestall.recording.Content;
import io.kubestall.recording.Layout;
import io.kubestall.recording.Secrets;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** What the API server knows of a container, for its recording. What cannot be read is left out. */
public final class PodFacts {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int LOG_LINES = 200;
  private static final int LOG_BYTES = 256 << 10;

  private final KubernetesClient client;
  private final Secrets secrets;

  public PodFacts(KubernetesClient client, Secrets secrets) {
    this.client = client;
    this.secrets = secrets;
  }

  /** By entry name. */
  public Map<String, Content> of(LivePod pod, TargetContainer container) {
    var entries = new LinkedHashMap<String, Content>();
    entries.put(
        Layout.single(Layout.KUBERNETES, Layout.POD),
        Content.of(describe(pod.get(), container).toPrettyString()));
    if (container.termination().isPresent()) {
      ifReadable(() -> previousLog(pod, container))
          .ifPresent(
              log ->
                  entries.put(
                      Layout.single(Layout.KUBERNETES, Layout.PREVIOUS_LOG), Content.of(log)));
    }
    return entries;
  }

  private ObjectNode describe(Pod pod, TargetContainer container) {
    ObjectNode facts =
        JSON.createObjectNode()
            .put("namespace", pod.getMetadata().getNamespace())
            .put("pod", pod.getMetadata().getName())
            .put("container", container.name())
            .put("restartCount", container.status().getRestartCount())
            .put("running", container.running());
    if (container.state().getWaiting() != null) {
      facts.put("waitingReason", container.state().getWaiting().getReason());
    }
    container
        .termination()
        .ifPresent(
            end ->
                facts
                    .putObject("termination")
                    .put("reason", end.getReason())
                    .put("exitCode", end.getExitCode())
                    .put("finishedAt", end.getFinishedAt()));
    if (container.spec().getResources() != null) {
      facts.putPOJO("limits", container.spec().getResources().getLimits());
    }
    var failures = facts.putArray("probeFailures");
    for (Event event : ifReadable(() -> probeFailures(pod)).orElse(List.of())) {
      failures
          .addObject()
          .put("message", secrets.mask(requireNonNullElse(event.getMessage(), "")))
          .put("count", event.getCount())
          .put("lastSeen", event.getLastTimestamp());
    }
    String node = pod.getSpec().getNodeName();
    ifReadable(() -> client.nodes().withName(node).get())
        .map(found -> found.getStatus().getNodeInfo())
        .ifPresent(
            info ->
                facts
                    .putObject("node")
                    .put("name", node)
                    .put("osImage", info.getOsImage())
                    .put("kernelVersion", info.getKernelVersion()));
    return facts;
  }

  private List<Event> probeFailures(Pod pod) {
    return ProbeFailure.events(client, pod).stream().limit(20).toList();
  }

  private String previousLog(LivePod pod, TargetContainer container) {
    var logs = pod.resource().inContainer(container.name());
    // Until the kubelet has set about restarting it, the run that ended is still the current one.
    var tail =
        (container.state().getTerminated() != null ? logs : logs.terminated())
            .tailingLines(LOG_LINES);
    try (InputStream log = new LogStream(tail)) {
      byte[] kept = log.readNBytes(LOG_BYTES);
      // The client cannot ask for a byte limit on an earlier run's log.
      log.transferTo(OutputStream.nullOutputStream());
      return secrets.mask(new String(kept, UTF_8));
    } catch (IOException e) {
      throw new KubernetesClientException("The log was cut", e);
    }
  }

  private static <T> Optional<T> ifReadable(Supplier<T> reading) {
    try {
      return Optional.ofNullable(reading.get());
    } catch (KubernetesClientException unreadable) {
      return Optional.empty();
    }
  }
}
