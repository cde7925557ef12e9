package io.kubestall.cli.kubectl;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.cli.shell.ExitCode;

/** A StallInspection as it was read. It stays JSON, so a newer operator's fields pass through. */
public record Inspection(JsonNode resource) {
  public String name() {
    return resource.at("/metadata/name").asText();
  }

  public String namespace() {
    return resource.at("/metadata/namespace").asText();
  }

  public JsonNode status() {
    return resource.path("status");
  }

  /** Empty until the operator has taken it up. */
  String phase() {
    return status().path("phase").asText();
  }

  boolean failed() {
    return phase().equals("Failed");
  }

  boolean finished() {
    return failed() || phase().equals("Completed");
  }

  JsonNode condition(String type) {
    return status()
        .path("conditions")
        .valueStream()
        .filter(condition -> condition.path("type").asText().equals(type))
        .findFirst()
        .orElse(MissingNode.getInstance());
  }

  /** Whether an explanation was asked for, and has neither come nor been given up. */
  boolean awaitsExplanation() {
    return resource.path("spec").has("explain")
        && !failed()
        && !status().has("explanation")
        && condition("Explained").path("status").asText("Unknown").equals("Unknown");
  }

  ExitCode exitCode() {
    ExitCode code = failed() ? ExitCode.ERROR : ExitCode.OK;
    for (JsonNode target : status().path("targets")) {
      code = code.or(target.has("failure") ? ExitCode.ERROR : ofVerdict(target));
      for (JsonNode finding : target.path("findings")) {
        code = code.or(ofFinding(finding.path("kind").asText(), finding.path("summary").asText()));
      }
    }
    return code.or(ofVerdict(status())).or(ofFinding(status().path("cause").asText(), ""));
  }

  private static ExitCode ofVerdict(JsonNode judged) {
    return switch (judged.path("verdict").asText()) {
      case "Stalled" -> ExitCode.STALLED;
      case "Inconclusive" -> ExitCode.INCONCLUSIVE;
      default -> ExitCode.OK;
    };
  }

  private static ExitCode ofFinding(String kind, String summary) {
    if (kind.equals(FindingKind.DEADLOCK.label())) {
      return ExitCode.DEADLOCK;
    }
    // A status tells the age only in words.
    boolean old = kind.equals(FindingKind.OUTDATED_JVM.label()) && summary.contains("over a year");
    return old ? ExitCode.OUTDATED : ExitCode.OK;
  }
}
