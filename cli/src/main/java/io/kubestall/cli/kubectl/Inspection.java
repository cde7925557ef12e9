package io.kubestall.cli.kubectl;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.Severity;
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
      code = code.or(isOutdated(target) ? ExitCode.OUTDATED : ExitCode.OK);
      for (JsonNode finding : target.path("findings")) {
        if (!finding.path("severity").asText().equals(Severity.INFO.label())) {
          code = code.or(ofCause(finding.path("kind")));
        }
      }
    }
    return code.or(ofVerdict(status())).or(ofCause(status().path("cause")));
  }

  private static ExitCode ofVerdict(JsonNode judged) {
    return switch (judged.path("verdict").asText()) {
      case "Stalled" -> ExitCode.STALLED;
      case "Inconclusive" -> ExitCode.INCONCLUSIVE;
      default -> ExitCode.OK;
    };
  }

  private static ExitCode ofCause(JsonNode kind) {
    return kind.asText().equals(FindingKind.DEADLOCK.label()) ? ExitCode.DEADLOCK : ExitCode.OK;
  }

  private static boolean isOutdated(JsonNode target) {
    if (target.has("jvmOverAYearOld")) {
      return target.path("jvmOverAYearOld").asBoolean();
    }
    // The first release stored no such field, and its statuses will never be worded otherwise.
    return target
        .path("findings")
        .valueStream()
        .filter(finding -> finding.path("kind").asText().equals(FindingKind.OUTDATED_JVM.label()))
        .anyMatch(finding -> finding.path("summary").asText().contains("over a year"));
  }
}
