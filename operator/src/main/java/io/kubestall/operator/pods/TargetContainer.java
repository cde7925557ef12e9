package io.kubestall.operator.pods;

import static java.util.Objects.requireNonNullElse;

import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.ContainerState;
import io.fabric8.kubernetes.api.model.ContainerStateTerminated;
import io.fabric8.kubernetes.api.model.ContainerStatus;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.ResourceRequirements;
import io.fabric8.kubernetes.api.model.VolumeMount;
import io.kubestall.operator.failure.Reason;
import io.kubestall.operator.failure.Refusal;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A container of a pod, as it stood when the pod was read. */
public record TargetContainer(Container spec, ContainerStatus status) {
  private static final String DEFAULT_ANNOTATION = "kubectl.kubernetes.io/default-container";

  private static final Set<String> MESH_PROXIES =
      Set.of("istio-proxy", "linkerd-proxy", "kuma-sidecar", "consul-dataplane");

  /** The containers that run for as long as the pod does. */
  public static List<TargetContainer> all(Pod pod) {
    return Stream.concat(
            pod.getSpec().getContainers().stream(),
            pod.getSpec().getInitContainers().stream()
                .filter(init -> "Always".equals(init.getRestartPolicy())))
        .map(spec -> of(pod, spec))
        .toList();
  }

  /**
   * Where to look for a JVM: the named container alone, else the default one, then those that run,
   * then the rest. A mesh's proxy is left out unless the pod has nothing else.
   */
  public static List<TargetContainer> candidates(Pod pod, @Nullable String named) throws Refusal {
    if (named != null) {
      List<Container> specs =
          Stream.concat(
                  pod.getSpec().getContainers().stream(),
                  pod.getSpec().getInitContainers().stream())
              .toList();
      return List.of(
          specs.stream()
              .filter(spec -> spec.getName().equals(named))
              .findFirst()
              .map(spec -> of(pod, spec))
              .orElseThrow(
                  () ->
                      Reason.CONTAINER_NOT_FOUND.refusal(
                          "Pod "
                              + pod.getMetadata().getName()
                              + " has no container "
                              + named
                              + ", only "
                              + specs.stream()
                                  .map(Container::getName)
                                  .collect(Collectors.joining(", ")))));
    }
    List<TargetContainer> own = all(pod).stream().filter(one -> !one.meshProxy()).toList();
    return (own.isEmpty() ? all(pod) : own)
        .stream()
            .sorted(
                Comparator.comparing((TargetContainer one) -> !one.defaultOf(pod))
                    .thenComparing(one -> !one.running()))
            .toList();
  }

  /** Whether a service mesh injected it. None of those is a JVM. */
  public boolean meshProxy() {
    return MESH_PROXIES.contains(name());
  }

  boolean defaultOf(Pod pod) {
    return name().equals(pod.getMetadata().getAnnotations().get(DEFAULT_ANNOTATION));
  }

  public String name() {
    return spec.getName();
  }

  /** The runtime's id of its current run; empty before the first. */
  public String id() {
    return bare(status.getContainerID());
  }

  /** The id of the run before, whose log the kubelet keeps too; empty if there was none. */
  public String previousId() {
    return bare(
        Optional.ofNullable(status.getLastState())
            .map(ContainerState::getTerminated)
            .map(ContainerStateTerminated::getContainerID)
            .orElse(null));
  }

  private static String bare(@Nullable String id) {
    return requireNonNullElse(id, "").replaceFirst(".*://", "");
  }

  public boolean running() {
    return state().getRunning() != null;
  }

  /** How its latest run that has ended did so. */
  public Optional<ContainerStateTerminated> termination() {
    return Optional.ofNullable(state().getTerminated())
        .or(() -> Optional.ofNullable(status.getLastState()).map(ContainerState::getTerminated));
  }

  /** Whether it has ended and not started again. */
  public boolean down() {
    return !running() && termination().isPresent();
  }

  public Optional<Long> memoryLimit() {
    return memoryLimit(spec.getResources());
  }

  static Optional<Long> memoryLimit(@Nullable ResourceRequirements requirements) {
    return Optional.ofNullable(requirements)
        .map(resources -> resources.getLimits().get("memory"))
        .map(limit -> limit.getNumericalAmount().longValue());
  }

  /** The longest pause after which its liveness probe is sure to have one attempt left. */
  public Optional<Duration> tolerablePause() {
    return Optional.ofNullable(spec.getLivenessProbe())
        .map(
            probe ->
                Duration.ofSeconds(
                    (long) (probe.getFailureThreshold() - 1) * probe.getPeriodSeconds()
                        + probe.getTimeoutSeconds()));
  }

  /** The size past which its /tmp gets the pod evicted. */
  public Optional<Long> tmpLimit(Pod pod) {
    List<String> atTmp =
        spec.getVolumeMounts().stream()
            .filter(mount -> mount.getMountPath().matches("/tmp/?"))
            .map(VolumeMount::getName)
            .toList();
    return Stream.concat(
            pod.getSpec().getVolumes().stream()
                .filter(volume -> atTmp.contains(volume.getName()) && volume.getEmptyDir() != null)
                .map(volume -> volume.getEmptyDir().getSizeLimit()),
            Stream.ofNullable(spec.getResources())
                .map(resources -> resources.getLimits().get("ephemeral-storage")))
        .filter(Objects::nonNull)
        .map(limit -> limit.getNumericalAmount().longValue())
        .min(Comparator.naturalOrder());
  }

  /** The same container in a later reading of the pod. */
  public TargetContainer in(Pod pod) {
    return of(pod, spec);
  }

  /** Whether a later reading of the pod shows this very run still running. */
  public boolean runsOnIn(Pod pod) {
    return in(pod).running() && in(pod).id().equals(id());
  }

  ContainerState state() {
    return requireNonNullElse(status.getState(), new ContainerState());
  }

  private static TargetContainer of(Pod pod, Container spec) {
    return new TargetContainer(
        spec,
        Stream.concat(
                pod.getStatus().getContainerStatuses().stream(),
                pod.getStatus().getInitContainerStatuses().stream())
            .filter(status -> status.getName().equals(spec.getName()))
            .findFirst()
            .orElseGet(ContainerStatus::new));
  }
}
