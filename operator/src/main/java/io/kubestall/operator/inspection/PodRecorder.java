package io.kubestall.operator.inspection;

import io.fabric8.kubernetes.client.KubernetesClient;
import io.kubestall.analyzers.report.JvmReport;
import io.kubestall.analyzers.report.Report;
import io.kubestall.api.InspectionSpec;
import io.kubestall.api.Trigger;
import io.kubestall.operator.Settings;
import io.kubestall.operator.failure.Reason;
import io.kubestall.operator.failure.Refusal;
import io.kubestall.operator.pods.JvmImages;
import io.kubestall.operator.pods.LivePod;
import io.kubestall.operator.pods.TargetContainer;
import io.kubestall.operator.storage.Slot;
import io.kubestall.operator.storage.Store;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * Gets a pod's stream, and spares the pod a collection or a sidecar where what is known will do.
 */
@Singleton
final class PodRecorder {
  private final KubernetesClient client;
  private final Settings settings;
  private final Store store;
  private final JvmImages images;
  private final RecentStreams recent;

  PodRecorder(
      KubernetesClient client,
      Settings settings,
      Store store,
      JvmImages images,
      RecentStreams recent) {
    this.store = store;
    this.client = client;
    this.settings = settings;
    this.images = images;
    this.recent = recent;
  }

  /** For a pod that a wait led to: what another inspection has just collected, if any has. */
  Optional<Gathering.Gathered> reuse(Run run, InspectionSpec spec, LivePod pod, Slot slot)
      throws IOException {
    return recent
        .copy(pod, spec, run.began(), slot)
        .map(it -> new Gathering.Gathered(it, List.of()));
  }

  /** The spec for a pod that a wait led to. Its proxies, known by their images, get no sidecar. */
  InspectionSpec specForPeer(Run run, LivePod pod) {
    List<TargetContainer> candidates = images.candidates(pod.get());
    return run.spec().ledTo(pod.name(), candidates.size() == 1 ? candidates.get(0).name() : null);
  }

  Gathering.Gathered gather(Run run, InspectionSpec spec, LivePod pod, Slot slot)
      throws Refusal, IOException, InterruptedException {
    try {
      return new Gathering(client, settings, store, run, spec, pod, slot).gather();
    } catch (Refusal refusal) {
      // Just after a crash, the JVM may not have been started again yet.
      if (refusal.reason() == Reason.NO_JVM
          && (spec.trigger() == null || spec.trigger().type() != Trigger.Type.CRASH)) {
        TargetContainer.candidates(pod.get(), spec.target().container()).stream()
            .filter(container -> Boolean.TRUE.equals(container.status().getStarted()))
            .forEach(container -> images.found(pod.get(), container, false));
      }
      throw refusal;
    }
  }

  /** Takes note of a stream that has been analyzed, before it is deleted. */
  void judged(
      InspectionSpec spec, LivePod pod, Gathering.Gathered gathered, Slot slot, Report report)
      throws IOException {
    if (report.jvms().stream().anyMatch(jvm -> jvm.pid() != null)) {
      images.found(pod.get(), gathered.container(), true);
      if (report.jvms().stream().noneMatch(JvmReport::partial)) {
        recent.keep(pod, gathered.container(), spec, slot.stream(), report.cause().isPresent());
      }
    }
  }
}
