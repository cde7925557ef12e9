package io.kubestall.operator.policy;

import static java.util.Objects.requireNonNullElse;

import io.fabric8.kubernetes.api.model.ContainerStateTerminated;
import io.fabric8.kubernetes.api.model.Event;
import io.kubestall.api.Trigger;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads probe failures and crashes from the changes of a pod and from the kubelet's Events. */
final class PodSignals {
  /** What happened longer ago, such as while no operator ran, has left no evidence worth a race. */
  private static final Duration RECENT = Duration.ofMinutes(1);

  private static final Duration STARTING = Duration.ofMinutes(2);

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
        .filter(
            container ->
                Optional.ofNullable(before.containers().get(container.name()))
                    .filter(PodState.Member::ready)
                    .isPresent())
        .map(
            container ->
                new Signal(
                    Trigger.Type.PROBE_FAILURE,
                    pod.name(),
                    container.name(),
                    now,
                    "The container stopped being ready",
                    "It stays ready"));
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
    String name =
        requireNonNullElse(event.getInvolvedObject().getFieldPath(), "")
            .replaceFirst(".*\\{(.*)}", "$1");
    String message = requireNonNullElse(event.getMessage(), "");
    PodState.Member container = pod.containers().get(name);
    Instant at = PodState.time(event.getLastTimestamp());
    if (container == null
        || at == null
        || !recent(at, now)
        || pod.deleting()
        || !pod.uid().equals(event.getInvolvedObject().getUid())
        || !serving(container, message, at)) {
      return Optional.empty();
    }
    // A probe's message holds its output and its address, which are not for the resource.
    String probe = message.startsWith("Liveness") ? "liveness" : "readiness";
    return Optional.of(
        new Signal(
            Trigger.Type.PROBE_FAILURE,
            pod.name(),
            name,
            at,
            "The " + probe + " probe failed",
            "It succeeds"));
  }

  /** Whether the container had finished starting when the probe failed. */
  private static boolean serving(PodState.Member container, String message, Instant at) {
    Instant started = container.started();
    if (started == null
        || at.isBefore(started)
        || !container.pastStartup()
        || message.startsWith("Startup")) {
      return false;
    }
    if (container.hasReadinessProbe()) {
      // An Event of its start may be delivered, or replayed, after it has become ready.
      return container.readySince() != null && at.isAfter(container.readySince());
    }
    // With no readiness probe it counts as ready at once, and only a closed port shows it starting.
    return !message.contains("connection refused") || at.isAfter(started.plus(STARTING));
  }

  private static boolean recent(Instant at, Instant now) {
    return at.isAfter(now.minus(RECENT));
  }
}
