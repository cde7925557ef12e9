package io.kubestall.cli.kubectl;

import com.fasterxml.jackson.databind.JsonNode;
import io.kubestall.analyzers.render.Page;
import io.kubestall.analyzers.render.Quantities;
import io.kubestall.analyzers.render.Style;
import io.kubestall.analyzers.report.Peer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** An inspection's status for people. Its kinds are plain text, since later operators add more. */
final class StatusText {
  private StatusText() {}

  static void write(Inspection inspection, Page page) {
    JsonNode status = inspection.status();
    String verdict = inspection.failed() ? "Failed" : status.path("verdict").asText();
    String cause = status.has("cause") ? " (" + status.path("cause").asText() + ")" : "";
    String summary = status.path("summary").asText();
    page.headline(style(verdict), verdict + cause + ":", summary);
    List<String> path = status.path("path").valueStream().map(JsonNode::asText).toList();
    field("Path        ", path.size() > 1 ? String.join(" -> ", path) : "", page);
    field("Fingerprint ", status.path("fingerprint").asText(), page);
    var told = new HashSet<String>();
    for (JsonNode target : status.path("targets")) {
      page.gap();
      writeTarget(target, told, page);
    }
    if (status.path("targets").valueStream().anyMatch(target -> target.has("recording"))) {
      String which = inspection.name() + " -n " + inspection.namespace();
      page.gap();
      page.field("Recording ", "kubectl stall get " + which);
      page.field("Page      ", "kubectl stall open " + which);
    }
  }

  static void write(Onward onward, Page page) {
    for (Inspection leg : onward.legs()) {
      page.gap();
      page.paragraph(Style.STRONG, "== The path goes on in namespace " + leg.namespace());
      write(leg, page);
    }
    if (onward.stopped() != null) {
      page.gap();
      page.headline(Style.WARNING, "Not followed:", onward.stopped());
    }
  }

  static void writeExplanation(Inspection inspection, Page page) {
    JsonNode explanation = inspection.status().path("explanation");
    if (explanation.isMissingNode()) {
      String why = inspection.condition("Explained").path("message").asText("it has not come yet");
      page.headline(Style.WARNING, "No explanation:", why);
      return;
    }
    String model = explanation.path("model").asText();
    page.paragraph(
        Style.STRONG, "Written by a language model (" + model + "), which can be wrong:");
    explanation.path("text").asText().lines().forEach(page.indented()::paragraph);
  }

  private static void writeTarget(JsonNode target, Set<String> told, Page page) {
    String verdict = target.has("failure") ? "Failed" : target.path("verdict").asText();
    String container =
        target.has("container") ? ", container " + target.path("container").asText() : "";
    boolean partial = target.at("/recording/partial").asBoolean();
    page.headline(
        style(verdict),
        "pod/" + target.path("pod").asText() + container + ":",
        verdict + (partial ? "; the collection was cut short" : ""));
    Page inside = page.indented();
    if (target.has("failure")) {
      writeProblem(target.at("/failure/reason").asText(), target.path("failure"), inside);
    }
    target.path("findings").forEach(finding -> writeFinding(finding, told, inside));
    if (target.has("omittedFindings")) {
      inside.paragraph(
          Style.FAINT,
          "... and " + target.path("omittedFindings").asText() + " more in the recording");
    }
    for (JsonNode gap : target.path("missingEvidence")) {
      writeProblem("Missing (" + gap.path("evidence").asText() + ")", gap, inside);
    }
    for (JsonNode artifact : target.path("artifacts")) {
      String kind = artifact.path("kind").asText();
      String size = Quantities.bytes(artifact.path("sizeBytes").asLong());
      inside.field(kind + ": ", size + "; add --artifact " + kind + " to `kubectl stall get`");
    }
  }

  /** The pods of a fleet often share a remedy, which is told once. */
  private static void writeFinding(JsonNode finding, Set<String> told, Page page) {
    String severity = finding.path("severity").asText();
    page.headline(
        style(severity),
        severity + " (" + finding.path("kind").asText() + "):",
        finding.path("summary").asText());
    if (severity.equals("Info")) {
      return;
    }
    List<String> culprits = finding.path("culprits").valueStream().map(JsonNode::asText).toList();
    String remedy = finding.path("remedy").asText();
    field("JVM       ", finding.path("jvm").asText(), page);
    field(culprits.size() == 1 ? "Culprit   " : "Culprits  ", String.join(", ", culprits), page);
    field("Location  ", finding.path("location").asText(), page);
    field("Peer      ", finding.has("peer") ? peer(finding.path("peer")).describe() : "", page);
    if (finding.has("waited")) {
      field("Waited    ", "at least " + finding.path("waited").asText(), page);
    }
    field("Remedy    ", told.add(remedy) ? remedy : "As above.", page);
  }

  private static Peer peer(JsonNode peer) {
    return new Peer(
        peer.path("address").asText(),
        peer.path("state").textValue(),
        peer.path("service").textValue(),
        peer.path("namespace").textValue(),
        peer.path("pod").textValue(),
        peer.path("note").textValue());
  }

  private static void writeProblem(String lead, JsonNode problem, Page page) {
    page.headline(Style.WARNING, lead + ":", problem.path("message").asText());
    field("Remedy    ", problem.path("remedy").asText(), page);
  }

  private static void field(String label, String text, Page page) {
    if (!text.isEmpty()) {
      page.indented().field(label, text);
    }
  }

  private static Style style(String verdictOrSeverity) {
    return switch (verdictOrSeverity) {
      case "Healthy" -> Style.GOOD;
      case "Stalled", "Critical", "Failed" -> Style.BAD;
      case "Info" -> Style.STRONG;
      default -> Style.WARNING;
    };
  }
}
