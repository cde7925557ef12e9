package io.kubestall.operator.policy;

import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.api.PolicySpec;
import io.kubestall.api.PolicyStatus;
import io.kubestall.api.StallInspection;
import io.kubestall.api.Trigger;
import io.kubestall.api.WireName;
import io.kubestall.operator.Yaml;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GateTest {
  private static final Instant NOON = Instant.parse("2026-01-01T12:00:00Z");

  @Test
  void anOutageOf500PodsFiresUpToTheRateLimit() {
    Gate gate = gate("", List.of());

    List<Gate.Answer> answers =
        IntStream.range(0, 500).mapToObj(pod -> fire(gate, "pod-" + pod, NOON)).toList();

    assertThat(answers.subList(0, 3)).containsOnly(Gate.Answer.FIRED);
    assertThat(answers.subList(3, 500)).containsOnly(Gate.Answer.RATE_LIMIT);
    assertThat(fire(gate, "pod-9", NOON.plusSeconds(61))).isEqualTo(Gate.Answer.FIRED);
  }

  @Test
  void theCooldownOutlastsARestartOfTheOperator() {
    Gate before = gate("", List.of());
    fire(before, "a", NOON);

    Gate after = gate("", before.recent(NOON.plusSeconds(120)));

    assertThat(fire(after, "a", NOON)).isEqualTo(Gate.Answer.KNOWN);
    assertThat(fire(after, "a", NOON.plusSeconds(599))).isEqualTo(Gate.Answer.COOLDOWN);
    assertThat(fire(after, "a", NOON.plusSeconds(601))).isEqualTo(Gate.Answer.FIRED);
  }

  @Test
  void aSuspendedPolicyFiresNothing() {
    assertThat(fire(gate("suspend: true", List.of()), "a", NOON)).isEqualTo(Gate.Answer.SUSPENDED);
  }

  @Test
  void aProbeThatKeepsFailingForNothingIsInspectedEverMoreRarely() {
    Gate gate =
        new Gate(
            spec("{inspections: 20, per: 10m}", ""),
            List.of(),
            List.of(),
            gone -> Optional.empty());

    assertThat(
            IntStream.range(0, 600)
                .filter(
                    second ->
                        fire(gate, Trigger.Type.PROBE_FAILURE, "a", NOON.plusSeconds(second))
                            == Gate.Answer.FIRED))
        .containsExactly(0, 1, 11, 41, 111, 261, 571);
  }

  @Test
  void lookingAgainLeavesHalfOfTheRateLimitToOtherPods() {
    Gate gate = gate("", List.of());

    assertThat(
            Stream.of(0, 1, 30)
                .map(
                    second ->
                        fire(gate, Trigger.Type.PROBE_FAILURE, "a", NOON.plusSeconds(second))))
        .containsExactly(Gate.Answer.FIRED, Gate.Answer.FIRED, Gate.Answer.COOLDOWN);
    assertThat(fire(gate, "b", NOON.plusSeconds(31))).isEqualTo(Gate.Answer.FIRED);
  }

  private static Gate gate(String fields, List<PolicyStatus.Firing> earlier) {
    return new Gate(
        spec("{inspections: 3, per: 1m}", fields), earlier, List.of(), gone -> Optional.empty());
  }

  private static PolicySpec spec(String rateLimit, String fields) {
    return Yaml.as(
        PolicySpec.class, "{cooldown: 10m, rateLimit: " + rateLimit + ", " + fields + "}");
  }

  private static Gate.Answer fire(Gate gate, String pod, Instant at) {
    return fire(gate, Trigger.Type.CRASH, pod, at);
  }

  private static Gate.Answer fire(Gate gate, Trigger.Type type, String pod, Instant at) {
    Gate.Answer answer = gate.ask(new Signal(type, pod, "app", at, "", ""), at);
    if (answer == Gate.Answer.FIRED) {
      gate.record(
          Yaml.as(
              StallInspection.class,
              "{metadata: {creationTimestamp: '%s'}, spec: {target: {pod: %s, container: app}, trigger: {type: %s}}}"
                  .formatted(at, pod, WireName.of(type))));
    }
    return answer;
  }
}
