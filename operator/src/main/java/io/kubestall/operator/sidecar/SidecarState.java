package io.kubestall.operator.sidecar;

import static java.util.Objects.requireNonNullElse;

import io.fabric8.kubernetes.api.model.ContainerState;
import io.fabric8.kubernetes.api.model.ContainerStateTerminated;
import io.fabric8.kubernetes.api.model.ContainerStatus;
import io.fabric8.kubernetes.api.model.Pod;
import io.kubestall.operator.failure.Reason;
import io.kubestall.operator.failure.Refusal;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/** What the kubelet says of one sidecar. */
record SidecarState(String name, ContainerState state) {
  private static final Set<String> RETRIED_PULL_ERRORS =
      Set.of("ErrImagePull", "ImagePullBackOff", "ImageInspectError", "RegistryUnavailable");
  private static final Set<String> FINAL_PULL_ERRORS =
      Set.of("ErrImageNeverPull", "InvalidImageName", "SignatureValidationFailed");
  private static final Set<String> START_ERRORS =
      Set.of("CreateContainerConfigError", "CreateContainerError", "RunContainerError");

  /** The registry has answered, and will say the same again. */
  private static final Pattern REFUSED_BY_REGISTRY =
      Pattern.compile("(?i)not ?found|manifest unknown|unauthorized|forbidden|access denied");

  static SidecarState of(Pod pod, String name) {
    return new SidecarState(
        name,
        pod.getStatus().getEphemeralContainerStatuses().stream()
            .filter(status -> status.getName().equals(name))
            .map(ContainerStatus::getState)
            .filter(Objects::nonNull)
            .findFirst()
            .orElseGet(ContainerState::new));
  }

  boolean running() {
    return state.getRunning() != null;
  }

  boolean ended() {
    return state.getTerminated() != null;
  }

  boolean idledOut() {
    return ended() && Objects.equals(state.getTerminated().getExitCode(), 0);
  }

  boolean oomKilled() {
    return ended() && "OOMKilled".equals(state.getTerminated().getReason());
  }

  boolean pullFailed() {
    return RETRIED_PULL_ERRORS.contains(reason()) || FINAL_PULL_ERRORS.contains(reason());
  }

  /** Whether more waiting would change nothing. */
  boolean settled() {
    return running()
        || ended()
        || START_ERRORS.contains(reason())
        || FINAL_PULL_ERRORS.contains(reason())
        || (pullFailed() && REFUSED_BY_REGISTRY.matcher(detail()).find());
  }

  Refusal notRunning(String image) {
    if (ended()) {
      ContainerStateTerminated end = state.getTerminated();
      return Reason.SIDECAR_START_FAILED.refusal(
          "Sidecar %s ended with code %d: %s"
              .formatted(
                  name, end.getExitCode(), requireNonNullElse(end.getMessage(), end.getReason())));
    }
    return pullFailed()
        ? Reason.SIDECAR_IMAGE_PULL_FAILED.refusal(
            "The node cannot pull the sidecar's image " + image + ": " + detail())
        : Reason.SIDECAR_START_FAILED.refusal("Sidecar " + name + " did not start: " + detail());
  }

  private String reason() {
    return state.getWaiting() == null ? "" : requireNonNullElse(state.getWaiting().getReason(), "");
  }

  private String detail() {
    return state.getWaiting() == null
        ? "the kubelet has not reported on it"
        : requireNonNullElse(state.getWaiting().getMessage(), reason());
  }
}
