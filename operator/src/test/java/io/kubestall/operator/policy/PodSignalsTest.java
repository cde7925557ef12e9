package io.kubestall.operator.policy;

import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.Event;
import io.fabric8.kubernetes.api.model.Pod;
import io.kubestall.operator.Yaml;
import java.time.Instant;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class PodSignalsTest {
  private static final Instant START = Instant.parse("2026-01-01T12:00:00Z");
  private static final String COMBINED = "(combined from similar events): ";
  private static final String ERROR =
      "Liveness probe failed: HTTP probe failed with statuscode: 500";
  private static final String APP = "{name: app, livenessProbe: {}}";
  private static final String ISTIO = "{name: istio-proxy, readinessProbe: {}, startupProbe: {}}";

  @Test
  void whatAMeshAnswersForAJvmThatIsStartingFiresNothing() {
    assertThat(signal(APP + "," + ISTIO, "app", ERROR, 30)).isEmpty();
    assertThat(signal(APP + "," + ISTIO, "app", ERROR, 150)).isPresent();
    assertThat(signal(APP + "," + ISTIO, "app", "Liveness probe failed: timeout", 30)).isPresent();
    assertThat(signal(APP, "app", ERROR, 30)).isPresent();
  }

  @Test
  void aStartupProbeThatHasPassedEndsTheStart() {
    assertThat(
            signal("{name: app, livenessProbe: {}, startupProbe: {}}," + ISTIO, "app", ERROR, 30))
        .isPresent();
  }

  @Test
  void aMeshsOwnProbeFiresNothing() {
    assertThat(signal(APP + "," + ISTIO, "istio-proxy", "Readiness probe failed: x", 150))
        .isEmpty();
  }

  @Test
  void aCombinedEventIsReadForItsKindOfProbe() {
    assertThat(signal(APP, "app", COMBINED + ERROR, 150))
        .map(Signal::measured)
        .contains("The liveness probe failed");
    assertThat(signal(APP, "app", COMBINED + "Startup probe failed: x", 150)).isEmpty();
  }

  @Test
  void aCombinedEventsContainerIsTheOneThatHasSuchAProbe() {
    assertThat(signal(APP + ",{name: logs, readinessProbe: {}}", "logs", COMBINED + ERROR, 150))
        .map(Signal::container)
        .contains("app");
    assertThat(signal(APP + ",{name: logs, livenessProbe: {}}", "logs", COMBINED + ERROR, 150))
        .hasValueSatisfying(either -> assertThat(either.container()).isNull());
  }

  /** For an Event so many seconds after the containers started and were ready. */
  private static Optional<Signal> signal(
      String containers, String about, String message, int seconds) {
    String statuses =
        containers.replaceAll(
            "\\w+Probe: \\{}(, \\w+Probe: \\{})*",
            "started: true, ready: true, state: {running: {startedAt: '" + START + "'}}");
    Pod pod =
        Yaml.pod(
            "{metadata: {uid: u}, spec: {containers: [%s]}, status: {containerStatuses: [%s]}}"
                .formatted(containers, statuses));
    Instant at = START.plusSeconds(seconds);
    Event event =
        Yaml.as(
            Event.class,
            "{involvedObject: {uid: u, fieldPath: 'spec.containers{%s}'}, message: '%s', lastTimestamp: '%s'}"
                .formatted(about, message, at));
    return PodSignals.failedProbe(event, PodState.of(pod, null, START), at);
  }
}
