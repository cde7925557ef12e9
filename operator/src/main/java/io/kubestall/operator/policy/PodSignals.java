package io.kubestall.operator.policy;

import io.fabric8.kubernetes.api.model.ContainerStateTerminated;
import io.fabric8.kubernetes.api.model.Event;
import io.kubestall.api.Trigger;
import io.kubestall.operator.pods.ProbeFailure;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads probe failures and crashes from the changes of a pod and from the kubelet's Events. */
final class PodSignals {
  /** What happened longer ago, such as while no operator ran, has left no evidence worth a race. */
  private static final Duration RECENT = Duration.ofMinutes(1);

  private static final Duration STARTING = Duration.ofMinutes(2);

  /** What Istio's agent and Linkerd's proxy answer for an application whose port is closed. */
  private static final Pattern MESH_ERROR = Pattern.compile("statuscode: 50[0234]\\b");

  private PodSignals() {}

  /**
   * A container that was ready and, still running, no longer is. The Event of that may be dropped.
   */
  static Stream<Signal> lostReadiness(@Nullable PodState before, PodState pod, Instant now) {
    if (before == null || pod.deleting()) {
      return Stream.empty();
    }
    return pod.containers().values().stream()
        .filter(container -> container.readySince() != null && !container.ready())
        .filter(container -> !container.meshProxy())
        .filter(
            container ->
                Optional.ofNullable(before.containers().get(container.name()))
                    .filter(PodState.Member::ready)
                    .isPresent())
        .map(container -> unready(pod, container, now));
  }

  /** The same for a pod of which no earlier state is kept, by when its readiness last changed. */
  static Stream<Signal> justUnready(PodState pod, Instant now) {
    return pod.containers().values().stream()
        .filter(container -> !container.ready() && !container.meshProxy() && !pod.deleting())
        .flatMap(
            container ->
                Stream.ofNullable(container.readySince())
                    .filter(changed -> recent(changed, now))
                    .map(changed -> unready(pod, container, changed)));
  }

  private static Signal unready(PodState pod, PodState.Member container, Instant at) {
    return new Signal(
        Trigger.Type.PROBE_FAILURE,
        pod.name(),
        container.name(),
        at,
        "The container stopped being ready",
        "It stays ready");
  }

  static Stream<Signal> crashes(@Nullable PodState before, PodState pod, Instant now) {
    var signals = new ArrayList<Signal>();
    for (PodState.Member container : pod.containers().values()) {
      ContainerStateTerminated ended = container.termination();
      Instant at = ended == null ? null : PodState.time(ended.getFinishedAt());
      PodState.Member earlier = before == null ? null : before.containers().get(container.name());
      if (ended != null
          && at != null
          && ended.getExitCode() != 0
          && !container.meshProxy()
          && !pod.deleting()
          && recent(at, now)
          && (earlier == null || !ended.equals(earlier.termination()))) {
        signals.add(
            new Signal(
                Trigger.Type.CRASH,
                pod.name(),
                container.name(),
                at,
                "The container ended with code "
                    + ended.getExitCode()
                    + " ("
                    + ended.getReason()
                    + ")",
                "It keeps running"));
      }
    }
    return signals.stream();
  }

  /** For an Event with the reason Unhealthy. */
  static Optional<Signal> failedProbe(Event event, PodState pod, Instant now) {
    ProbeFailure failure = ProbeFailure.in(event).orElse(null);
    if (failure == null
        || failure.kind() == ProbeFailure.Kind.STARTUP
        || !recent(failure.at(), now)
        || pod.deleting()
        || !pod.uid().equals(event.getInvolvedObject().getUid())) {
      return Optional.empty();
    }
    List<PodState.Member> suspects =
        pod.containers().values().stream()
            .filter(container -> failure.mayBeOf(container.name()) && !container.meshProxy())
            .filter(container -> container.probes().contains(failure.kind()))
            .toList();
    if (suspects.isEmpty() || !suspects.stream().allMatch(one -> serving(one, failure))) {
      return Optional.empty();
    }
    // A probe's message holds its output and its address, which are not for the resource.
    return Optional.of(
        new Signal(
            Trigger.Type.PROBE_FAILURE,
            pod.name(),
            suspects.size() == 1 ? suspects.get(0).name() : null,
            failure.at(),
            "The " + failure.kind().name().toLowerCase(Locale.ROOT) + " probe failed",
            "It succeeds"));
  }

  /** Whether the container had finished starting when the probe failed. */
  private static boolean serving(PodState.Member container, ProbeFailure failure) {
    Instant started = container.started();
    Instant at = failure.at();
    if (started == null || at.isBefore(started) || !container.pastStartup()) {
      return false;
    }
    if (container.probes().contains(ProbeFailure.Kind.READINESS)) {
      // An Event of its start may be delivered, or replayed, after it has become ready.
      return container.readySince() != null && at.isAfter(container.readySince());
    }
    // With neither probe it counts as ready at once, and only a closed port shows it starting.
    boolean closedPort =
        failure.message().contains("connection refused")
            || (container.behindMesh() && MESH_ERROR.matcher(failure.message()).find());
    return !closedPort
        || container.probes().contains(ProbeFailure.Kind.STARTUP)
        || at.isAfter(started.plus(STARTING));
  }

  private static boolean recent(Instant at, Instant now) {
    return at.isAfter(now.minus(RECENT));
  }
}
