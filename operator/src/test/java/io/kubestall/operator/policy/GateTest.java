package io.kubestall.operator.policy;

import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.api.PolicySpec;
import io.kubestall.api.PolicyStatus;
import io.kubestall.api.Trigger;
import io.kubestall.operator.Yaml;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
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

  private static Gate gate(String fields, List<PolicyStatus.Firing> earlier) {
    return new Gate(
        Yaml.as(
            PolicySpec.class,
            "{cooldown: 10m, rateLimit: {inspections: 3, per: 1m}, " + fields + "}"),
        earlier);
  }

  private static Gate.Answer fire(Gate gate, String pod, Instant at) {
    Gate.Answer answer = gate.ask(new Signal(Trigger.Type.CRASH, pod, "app", at, "", ""), at);
    if (answer == Gate.Answer.FIRED) {
      gate.record(new PolicyStatus.Firing(pod, at.toString()));
    }
    return answer;
  }
}
