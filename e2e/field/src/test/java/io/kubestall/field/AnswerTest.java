package io.kubestall.field;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The grading itself can fail. */
class AnswerTest {
  private static final FieldCase STALL =
      new FieldCase(
          "stall", List.of("Stalled"), "Shop\\.pay", "^main$", List.of("Deadlock"), List.of());
  private static final FieldCase IDLE =
      new FieldCase("idle", List.of("Healthy"), "", "", List.of(), List.of());

  @Test
  void theRightAnswerHasNoMistakes() throws JsonProcessingException {
    assertThat(
            answer("Stalled", "StuckIo", "Critical", "Shop.pay(Shop.java:3)", "main")
                .mistakes(STALL))
        .isEmpty();
  }

  @Test
  void eachWrongPartIsAMistake() throws JsonProcessingException {
    assertThat(
            answer("Degraded", "Deadlock", "Warning", "Shop.main(Shop.java:9)", "main-2")
                .mistakes(STALL))
        .containsExactly(
            "the verdict is Degraded, not one of [Stalled]",
            "Deadlock is a mechanism that is not there",
            "the location does not match Shop\\.pay",
            "no culprit matches ^main$");
  }

  @Test
  void aBusyMachineIsNeitherAFalseAlarmNorAStall() throws JsonProcessingException {
    Answer noise = answer("Stalled", "NoisyNeighbour", "Critical", "Shop.pay", "main");

    assertThat(noise.mistakes(IDLE)).isEmpty();
    assertThat(noise.mistakes(STALL))
        .containsExactly("the verdict is Healthy, not one of [Stalled]");
  }

  private static Answer answer(
      String verdict, String kind, String severity, String location, String culprit)
      throws JsonProcessingException {
    String json =
        """
        {"verdict": "%s", "cause": "%s",
         "findings": [{"kind": "%<s", "severity": "%s", "location": "%s", "culprits": ["%s"]}]}
        """;
    return new Answer(
        new ObjectMapper().readTree(json.formatted(verdict, kind, severity, location, culprit)));
  }
}
