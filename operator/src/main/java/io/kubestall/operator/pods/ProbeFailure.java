package io.kubestall.operator.pods;

import static java.util.Objects.requireNonNullElse;

import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.Event;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.Probe;
import io.fabric8.kubernetes.client.KubernetesClient;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the kubelet's Event says of a failed probe.
 *
 * @param container null in a combined Event, which keeps the container of its first occurrence and
 *     takes its message from the latest
 */
public record ProbeFailure(Kind kind, @Nullable String container, Instant at, String message) {
  private static final Pattern START =
      Pattern.compile("(\\(combined from similar events\\): )?(Liveness|Readiness|Startup) probe");

  /** The kinds of probe. */
  public enum Kind {
    LIVENESS,
    READINESS,
    STARTUP;

    /** The container's probe of this kind. */
    public Optional<Probe> of(Container container) {
      return Optional.ofNullable(
          switch (this) {
            case LIVENESS -> container.getLivenessProbe();
            case READINESS -> container.getReadinessProbe();
            case STARTUP -> container.getStartupProbe();
          });
    }
  }

  public static Optional<ProbeFailure> in(Event event) {
    String message = requireNonNullElse(event.getMessage(), "");
    Matcher start = START.matcher(message);
    if (!start.lookingAt() || event.getLastTimestamp() == null) {
      return Optional.empty();
    }
    String container =
        requireNonNullElse(event.getInvolvedObject().getFieldPath(), "")
            .replaceFirst(".*\\{(.*)}", "$1");
    return Optional.of(
        new ProbeFailure(
            Kind.valueOf(start.group(2).toUpperCase(Locale.ROOT)),
            start.group(1) == null ? container : null,
            Instant.parse(event.getLastTimestamp()),
            message));
  }

  /** Whether a liveness probe of the pod has failed so lately that a restart may follow. */
  public static boolean threatensRestart(KubernetesClient client, Pod pod, Instant now) {
    return events(client, pod).stream()
        .flatMap(event -> in(event).stream())
        .anyMatch(
            failure ->
                TargetContainer.all(pod).stream().anyMatch(one -> failure.threatens(one, now)));
  }

  private boolean threatens(TargetContainer target, Instant now) {
    Probe probe = target.spec().getLivenessProbe();
    return kind == Kind.LIVENESS
        && probe != null
        && mayBeOf(target.name())
        && target.running()
        && !at.isBefore(Instant.parse(target.state().getRunning().getStartedAt()))
        && at.plusSeconds(
                (long) probe.getFailureThreshold() * probe.getPeriodSeconds()
                    + probe.getTimeoutSeconds())
            .isAfter(now);
  }

  /** The Events of a pod's failed probes that the API server still has. */
  static List<Event> events(KubernetesClient client, Pod pod) {
    return client
        .v1()
        .events()
        .inNamespace(pod.getMetadata().getNamespace())
        .withField("involvedObject.uid", pod.getMetadata().getUid())
        .withField("reason", "Unhealthy")
        .list()
        .getItems();
  }

  /** Whether it can be about this container, if that has such a probe. */
  public boolean mayBeOf(String name) {
    return container == null || container.equals(name);
  }
}
