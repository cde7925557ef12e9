package io.kubestall.cli.kubectl;

import com.fasterxml.jackson.databind.JsonNode;
import io.kubestall.cli.shell.Failure;
import java.util.ArrayList;
import org.jspecify.annotations.Nullable;

/**
 * A file that an inspection's status lists.
 *
 * @param artifact null for the recording
 * @param fileName a name to save it under
 */
record Stored(
    String inspection,
    String pod,
    @Nullable Artifact artifact,
    long bytes,
    String sha256,
    String fileName) {

  /** What is kept beside a recording. */
  enum Artifact {
    HEAP_DUMP("HeapDump", ".hprof.gz"),
    CORE_DUMP("CoreDump", ".core.zip");

    private final String label;
    private final String extension;

    Artifact(String label, String extension) {
      this.label = label;
      this.extension = extension;
    }

    @Override
    public String toString() {
      return label;
    }
  }

  /** That of the pod, or else of the first that has one, which is the worst off. */
  static Stored in(Inspection inspection, @Nullable String pod, @Nullable Artifact artifact) {
    JsonNode targets = inspection.status().path("targets");
    var others = new ArrayList<String>();
    for (JsonNode target : targets) {
      String name = target.path("pod").asText();
      JsonNode file = file(target, artifact);
      if (file != null && (pod == null || pod.equals(name))) {
        String stem =
            Names.checked(inspection.name())
                + (targets.size() > 1 ? "-" + Names.checked(name) : "");
        return new Stored(
            inspection.name(),
            name,
            artifact,
            file.path("sizeBytes").asLong(),
            file.path("sha256").asText(),
            stem + (artifact == null ? ".zip" : artifact.extension));
      } else if (file != null) {
        others.add(name);
      }
    }
    throw new Failure(
        "Inspection "
            + inspection.name()
            + " has no "
            + (artifact == null ? "recording" : artifact)
            + (pod == null ? "" : " of pod " + pod),
        others.isEmpty()
            ? "`kubectl stall stall/"
                + inspection.name()
                + "` shows what it collected, and what it could not."
            : "It has one of: " + String.join(", ", others));
  }

  private static @Nullable JsonNode file(JsonNode target, @Nullable Artifact artifact) {
    if (artifact == null) {
      return target.get("recording");
    }
    return target
        .path("artifacts")
        .valueStream()
        .filter(file -> file.path("kind").asText().equals(artifact.label))
        .findFirst()
        .orElse(null);
  }
}
