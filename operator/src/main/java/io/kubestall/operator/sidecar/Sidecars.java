package io.kubestall.operator.sidecar;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.fabric8.kubernetes.api.model.EphemeralContainer;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.client.KubernetesClientException;
import io.fabric8.kubernetes.client.dsl.base.PatchContext;
import io.fabric8.kubernetes.client.dsl.base.PatchType;
import io.kubestall.operator.Deadline;
import io.kubestall.operator.Settings;
import io.kubestall.operator.Urgency;
import io.kubestall.operator.failure.ApiErrors;
import io.kubestall.operator.failure.Reason;
import io.kubestall.operator.failure.Refusal;
import io.kubestall.operator.pods.LivePod;
import io.kubestall.operator.pods.TargetContainer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Gives a container a running sidecar: the one it has, or a new one. */
final class Sidecars {
  /** The kubelet tries a failed pull again after about 10 and 30 seconds. */
  private static final Duration PULL_RETRIES = Duration.ofSeconds(45);

  private static final int CONFLICTS = 5;

  private final Settings.Sidecar settings;
  private final SidecarSpec spec;
  private final Urgency urgency;

  Sidecars(Settings.Sidecar settings, Urgency urgency) {
    this.urgency = urgency;
    this.settings = settings;
    this.spec = new SidecarSpec(settings);
  }

  /**
   * Returns the name of a running sidecar.
   *
   * @param known the JVM's ids, once a first sidecar has seen them
   */
  String ensure(LivePod pod, TargetContainer target, @Nullable Identity known, Deadline deadline)
      throws Refusal {
    String name = findOrAdd(pod, target, known);
    Predicate<Pod> over =
        seen -> SidecarState.of(seen, name).settled() || !target.in(seen).id().equals(target.id());
    pod.await(over.or(seen -> SidecarState.of(seen, name).pullFailed()), deadline);
    pod.await(over, deadline.within(PULL_RETRIES));
    SidecarState state = SidecarState.of(pod.get(), name);
    if (state.running()) {
      return name;
    }
    throw state.notRunning(settings.image());
  }

  /** Whether the sidecar shows as ended by the deadline. */
  boolean ends(LivePod pod, String name, Deadline deadline) throws Refusal {
    return pod.await(seen -> SidecarState.of(seen, name).ended(), deadline);
  }

  /** Whether the pod has a sidecar with these ids, or may be given one. */
  boolean hasRoom(Pod pod, TargetContainer target, Identity identity) {
    return usable(pod, target, identity).isPresent() || SidecarSpec.allIn(pod).size() < limit();
  }

  /** Routine work leaves half of a pod's sidecars for the day that it stalls. */
  private int limit() {
    return urgency == Urgency.ROUTINE ? settings.maxPerPod() / 2 : settings.maxPerPod();
  }

  private String findOrAdd(LivePod pod, TargetContainer target, @Nullable Identity known)
      throws Refusal {
    for (int attempt = 1; ; attempt++) {
      Optional<String> usable = usable(pod.get(), target, known);
      if (usable.isPresent()) {
        return usable.get();
      }
      try {
        return add(pod, target, requireNonNullElse(known, Identity.guess(pod.get(), target)));
      } catch (KubernetesClientException e) {
        if (e.getCode() != 409 || attempt == CONFLICTS) {
          throw ApiErrors.refusal("add the sidecar to pod " + pod.name(), e);
        }
        pod.refresh();
      }
    }
  }

  // The newest, since a second sidecar corrects the ids of the first.
  private Optional<String> usable(Pod pod, TargetContainer target, @Nullable Identity known) {
    return SidecarSpec.allIn(pod).stream()
        .filter(sidecar -> spec.serves(sidecar, target))
        .filter(sidecar -> known == null || Identity.of(sidecar).equals(known))
        .map(EphemeralContainer::getName)
        .filter(name -> !SidecarState.of(pod, name).ended())
        .reduce((older, newer) -> newer);
  }

  private String add(LivePod pod, TargetContainer target, Identity identity) throws Refusal {
    Pod seen = pod.get();
    if (seen.isMarkedForDeletion()) {
      throw Reason.POD_TERMINATING.refusal(
          "Pod "
              + pod.name()
              + " is being deleted, so the kubelet starts no more containers in it");
    }
    int added = SidecarSpec.allIn(seen).size();
    if (added >= limit()) {
      throw Reason.SIDECAR_LIMIT_REACHED.refusal(
          "Pod "
              + pod.name()
              + " has had "
              + added
              + " sidecars, none of which fits now, and they cannot be removed"
              + (added < settings.maxPerPod()
                  ? ". The rest are kept for inspections that no schedule makes"
                  : ""));
    }
    EphemeralContainer sidecar = spec.build(seen, target, identity, urgency);
    // The version makes the patch fail unless the pod is still the one that was judged.
    Map<String, Object> patch =
        Map.of(
            "metadata", Map.of("resourceVersion", seen.getMetadata().getResourceVersion()),
            "spec", Map.of("ephemeralContainers", List.of(sidecar)));
    pod.adopt(
        pod.resource()
            .ephemeralContainers()
            .patch(
                PatchContext.of(PatchType.STRATEGIC_MERGE),
                new ObjectMapper().valueToTree(patch).toString()));
    return sidecar.getName();
  }
}
