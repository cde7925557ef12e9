package io.kubestall.operator.policy;

import io.fabric8.kubernetes.api.model.ContainerPort;
import io.fabric8.kubernetes.api.model.ContainerStateTerminated;
import io.fabric8.kubernetes.api.model.ContainerStatus;
import io.fabric8.kubernetes.api.model.Pod;
import io.kubestall.operator.pods.ProbeFailure;
import io.kubestall.operator.pods.TargetContainer;
import java.time.Instant;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the triggers need to know of a pod: far less than the pod itself.
 *
 * @param address where the pod alone listens; null on the host's network
 */
record PodState(
    String name,
    String uid,
    @Nullable String address,
    boolean deleting,
    Map<String, Member> containers) {

  /**
   * One container.
   *
   * @param started when this run began; null unless it is running
   * @param pastStartup whether its startup probe has succeeded
   * @param readySince a time at which this run is known to have been ready
   * @param behindMesh whether a mesh answers its probes for it
   */
  record Member(
      String name,
      @Nullable Instant started,
      boolean pastStartup,
      boolean ready,
      @Nullable Instant readySince,
      Set<ProbeFailure.Kind> probes,
      boolean meshProxy,
      boolean behindMesh,
      List<ContainerPort> ports,
      @Nullable ContainerStateTerminated termination) {}

  static PodState of(Pod pod, @Nullable PodState before, Instant now) {
    var containers = new LinkedHashMap<String, Member>();
    boolean samePod = before != null && before.uid().equals(pod.getMetadata().getUid());
    boolean meshed = TargetContainer.all(pod).stream().anyMatch(TargetContainer::meshProxy);
    for (TargetContainer container : TargetContainer.all(pod)) {
      ContainerStatus status = container.status();
      Instant started =
          container.running() ? time(status.getState().getRunning().getStartedAt()) : null;
      boolean ready = container.running() && Boolean.TRUE.equals(status.getReady());
      Member earlier = samePod && before != null ? before.containers().get(container.name()) : null;
      Instant readySince =
          earlier != null && started != null && started.equals(earlier.started())
              ? earlier.readySince()
              : null;
      if (readySince == null && started != null) {
        // Readiness that changed after this run began shows that it was ready, even if no operator
        // saw it.
        readySince = readinessChanged(pod).filter(started::isBefore).orElse(ready ? now : null);
      }
      containers.put(
          container.name(),
          new Member(
              container.name(),
              started,
              Boolean.TRUE.equals(status.getStarted()),
              ready,
              readySince,
              probes(container),
              container.meshProxy(),
              meshed,
              container.spec().getPorts(),
              container.termination().orElse(null)));
    }
    return new PodState(
        pod.getMetadata().getName(),
        pod.getMetadata().getUid(),
        Boolean.TRUE.equals(pod.getSpec().getHostNetwork()) ? null : pod.getStatus().getPodIP(),
        pod.isMarkedForDeletion(),
        containers);
  }

  private static Set<ProbeFailure.Kind> probes(TargetContainer container) {
    var kinds = EnumSet.allOf(ProbeFailure.Kind.class);
    kinds.removeIf(kind -> kind.of(container.spec()).isEmpty());
    return kinds;
  }

  private static Optional<Instant> readinessChanged(Pod pod) {
    return pod.getStatus().getConditions().stream()
        .filter(condition -> condition.getType().equals("ContainersReady"))
        .findFirst()
        .map(condition -> time(condition.getLastTransitionTime()));
  }

  static @Nullable Instant time(@Nullable String text) {
    return text == null ? null : Instant.parse(text);
  }
}
