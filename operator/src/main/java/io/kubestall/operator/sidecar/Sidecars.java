package io.kubestall.operator.sidecar;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.fabric8.kubernetes.api.model.ContainerState;
import io.fabric8.kubernetes.api.model.ContainerStateTerminated;
import io.fabric8.kubernetes.api.model.ContainerStatus;
import io.fabric8.kubernetes.api.model.EphemeralContainer;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.client.KubernetesClientException;
import io.fabric8.kubernetes.client.dsl.base.PatchContext;
import io.fabric8.kubernetes.client.dsl.base.PatchType;
import io.kubestall.operator.Deadline;
import io.kubestall.operator.Settings;
import io.kubestall.operator.failure.ApiErrors;
import io.kubestall.operator.failure.Reason;
import io.kubestall.operator.failure.Refusal;
import io.kubestall.operator.pods.LivePod;
import io.kubestall.operator.pods.TargetContainer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives a container a running sidecar: the one it has, or a new one. */
final class Sidecars {
  private static final Set<String> PULL_ERRORS =
      Set.of(
          "ErrImagePull",
          "ImagePullBackOff",
          "ErrImageNeverPull",
          "InvalidImageName",
          "ImageInspectError",
          "RegistryUnavailable",
          "SignatureValidationFailed");
  private static final Set<String> START_ERRORS =
      Set.of("CreateContainerConfigError", "CreateContainerError", "RunContainerError");
  private static final int CONFLICTS = 5;

  private final Settings.Sidecar settings;
  private final SidecarSpec spec;

  Sidecars(Settings.Sidecar settings) {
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
    pod.await(
        seen -> settled(state(seen, name)) || !target.in(seen).id().equals(target.id()), deadline);
    ContainerState state = state(pod.get(), name);
    if (state.getRunning() != null) {
      return name;
    }
    throw notRunning(name, state);
  }

  /** Whether the sidecar shows as ended by the deadline. */
  boolean ends(LivePod pod, String name, Deadline deadline) throws Refusal {
    return pod.await(seen -> state(seen, name).getTerminated() != null, deadline);
  }

  static boolean oomKilled(Pod pod, String name) {
    ContainerStateTerminated ended = state(pod, name).getTerminated();
    return ended != null && "OOMKilled".equals(ended.getReason());
  }

  /** Whether the pod has a sidecar with these ids, or may be given one. */
  boolean hasRoom(Pod pod, TargetContainer target, Identity identity) {
    return usable(pod, target, identity).isPresent()
        || SidecarSpec.allIn(pod).size() < settings.maxPerPod();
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
        .filter(name -> state(pod, name).getTerminated() == null)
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
    if (added >= settings.maxPerPod()) {
      throw Reason.SIDECAR_LIMIT_REACHED.refusal(
          "Pod "
              + pod.name()
              + " has had "
              + added
              + " sidecars, none of which fits now, and they cannot be removed");
    }
    EphemeralContainer sidecar = spec.build(seen, target, identity);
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

  private Refusal notRunning(String name, ContainerState state) {
    if (state.getTerminated() != null) {
      ContainerStateTerminated ended = state.getTerminated();
      return Reason.SIDECAR_START_FAILED.refusal(
          "Sidecar %s ended with code %d: %s"
              .formatted(
                  name,
                  ended.getExitCode(),
                  requireNonNullElse(ended.getMessage(), ended.getReason())));
    }
    String reason = waitingReason(state);
    String detail =
        state.getWaiting() == null
            ? "the kubelet has not reported on it"
            : requireNonNullElse(state.getWaiting().getMessage(), reason);
    if (PULL_ERRORS.contains(reason)) {
      return Reason.SIDECAR_IMAGE_PULL_FAILED.refusal(
          "The node cannot pull the sidecar's image " + settings.image() + ": " + detail);
    }
    return Reason.SIDECAR_START_FAILED.refusal("Sidecar " + name + " did not start: " + detail);
  }

  private static boolean settled(ContainerState state) {
    return state.getRunning() != null
        || state.getTerminated() != null
        || PULL_ERRORS.contains(waitingReason(state))
        || START_ERRORS.contains(waitingReason(state));
  }

  private static String waitingReason(ContainerState state) {
    return state.getWaiting() == null ? "" : requireNonNullElse(state.getWaiting().getReason(), "");
  }

  private static ContainerState state(Pod pod, String name) {
    return pod.getStatus().getEphemeralContainerStatuses().stream()
        .filter(status -> status.getName().equals(name))
        .map(ContainerStatus::getState)
        .filter(Objects::nonNull)
        .findFirst()
        .orElseGet(ContainerState::new);
  }
}
