package io.kubestall.analyzers.cluster;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.evidence.Sample;
import io.kubestall.recording.JsonFields;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A JSON entry in a recording's folder for Kubernetes, to which no collector can write. */
final class OperatorEntry {
  private static final int LONGEST_TEXT = 700;

  private final JsonFields fields;

  private OperatorEntry(JsonFields fields) {
    this.fields = fields;
  }

  /** Empty if it is absent or damaged: it only adds names, and a verdict stands without them. */
  static Optional<OperatorEntry> of(JvmEvidence jvm, String type) {
    List<Sample> samples = jvm.surroundings().of(type);
    try {
      return samples.isEmpty()
          ? Optional.empty()
          : Optional.of(new OperatorEntry(JsonFields.of(samples.get(0).text())));
    } catch (IOException damaged) {
      return Optional.empty();
    }
  }

  /** Empty where there is no such field. */
  String text(String path) {
    String text = fields.text(path);
    return text.substring(0, Math.min(text.length(), LONGEST_TEXT));
  }

  @Nullable String textOrNull(String path) {
    String text = text(path);
    return text.isEmpty() ? null : text;
  }

  boolean flag(String path) {
    return text(path).equals("true");
  }
}
