package io.kubestall.operator.follow;

import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.kubestall.api.InspectionSpec;
import io.kubestall.operator.Settings;
import io.kubestall.operator.pods.JvmImages;
import io.kubestall.operator.pods.OptOut;
import io.kubestall.operator.pods.TargetContainer;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Starts the trail of each inspection, with the cluster as its directory. */
@Singleton
public final class Trails {
  /** Enough to tell whether a small Service's pods have all been replaced. */
  private static final int PODS_TO_NAME = 3;

  private final KubernetesClient client;
  private final Settings settings;
  private final JvmImages images;
  private final Clock clock;

  Trails(KubernetesClient client, Settings settings, JvmImages images, Clock clock) {
    this.client = client;
    this.settings = settings;
    this.images = images;
    this.clock = clock;
  }

  public Trail from(String namespace, List<String> targets, InspectionSpec spec) {
    int maxHops = spec.follow() == null ? 0 : spec.follow().maxHops();
    var directory =
        new ClusterDirectory(
            client,
            namespace,
            settings.install().watchNamespaces().isEmpty(),
            maxHops == 0 ? PODS_TO_NAME : spec.target().maxPods(),
            pod -> backend(pod, spec.trigger() != null));
    return new Trail(namespace, targets, maxHops, spec.target().maxPods(), directory);
  }

  private Destination.Backend backend(Pod pod, boolean automatic) {
    List<TargetContainer> containers = TargetContainer.all(pod);
    String trouble = null;
    if (pod.isMarkedForDeletion()) {
      trouble = "is being deleted";
    } else if (containers.stream().anyMatch(TargetContainer::down)) {
      trouble = "is restarting";
    }
    return new Destination.Backend(
        pod.getMetadata().getName(),
        since(pod.getMetadata().getCreationTimestamp()),
        trouble,
        containers.stream()
            .filter(container -> container.running() && container.termination().isPresent())
            .map(container -> since(container.status().getState().getRunning().getStartedAt()))
            .min(Comparator.naturalOrder())
            .orElse(null),
        spared(pod, automatic));
  }

  private @Nullable String spared(Pod pod, boolean automatic) {
    if (images.candidates(pod).isEmpty()) {
      return Trail.NO_JVM;
    }
    return automatic && OptOut.isOn(pod) ? "has opted out of automatic inspections" : null;
  }

  /** Kubernetes cuts times to the second, so this errs towards older. */
  private Duration since(String time) {
    return Duration.between(Instant.parse(time), clock.instant());
  }
}
