package io.kubestall.field;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.kubestall.testkit.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** What {@code status --format json} said of one JVM. */
record Answer(JsonNode report) {
  /** These describe a busy machine, not the case. */
  private static final Set<String> NOISE = Set.of("NoisyNeighbour", "CpuThrottled");

  private static final Map<String, String> VERDICTS =
      Map.of("Critical", "Stalled", "Warning", "Degraded");

  static Answer of(Run status) throws JsonProcessingException {
    JsonNode report = new ObjectMapper().readTree(status.out()).at("/jvms/0");
    if (report.isMissingNode()) {
      throw new IllegalStateException("The command gave no report:\n" + status.err());
    }
    return new Answer(report);
  }

  /** How it differs from the right answer. */
  List<String> mistakes(FieldCase right) {
    var mistakes = new ArrayList<String>();
    if (!right.verdicts().contains(verdict())) {
      mistakes.add("the verdict is " + verdict() + ", not one of " + right.verdicts());
    }
    alarms().stream()
        .map(finding -> finding.path("kind").asText())
        .filter(right.wrongKinds()::contains)
        .forEach(kind -> mistakes.add(kind + " is a mechanism that is not there"));
    if (!alarms().isEmpty()) {
      JsonNode top = alarms().get(0);
      if (!matches(right.location(), top.path("location"))) {
        mistakes.add("the location does not match " + right.location());
      }
      if (!right.culprit().isEmpty()
          && top.path("culprits").valueStream().noneMatch(name -> matches(right.culprit(), name))) {
        mistakes.add("no culprit matches " + right.culprit());
      }
    }
    return mistakes;
  }

  @Override
  public String toString() {
    return report.path("summary").asText();
  }

  private String verdict() {
    if (!NOISE.contains(report.path("cause").asText())) {
      return report.path("verdict").asText();
    }
    return alarms().isEmpty() ? "Healthy" : VERDICTS.get(alarms().get(0).path("severity").asText());
  }

  private List<JsonNode> alarms() {
    return report
        .path("findings")
        .valueStream()
        .filter(finding -> VERDICTS.containsKey(finding.path("severity").asText()))
        .filter(finding -> !NOISE.contains(finding.path("kind").asText()))
        .toList();
  }

  private static boolean matches(String pattern, JsonNode text) {
    return Pattern.compile(pattern).matcher(text.asText("")).find();
  }
}
