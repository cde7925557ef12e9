package io.kubestall.sidecar.profile;

import io.kubestall.recording.MissingEvidence;
import io.kubestall.sidecar.attach.Unreachable;
import java.io.IOException;

/** A profiler cannot be used on this JVM, for a known reason. */
final class Refusal extends IOException {
  private final String reason;
  private final String remedy;

  Refusal(String reason, String message, String remedy) {
    super(message);
    this.reason = reason;
    this.remedy = remedy;
  }

  /** What a failure costs. */
  static MissingEvidence explain(String evidence, IOException failure) {
    String message = String.valueOf(failure.getMessage());
    if (failure instanceof Unreachable unreachable) {
      return unreachable.obstacle().keeps(evidence);
    }
    return failure instanceof Refusal refusal
        ? new MissingEvidence(evidence, refusal.reason, message, refusal.remedy)
        : new MissingEvidence(evidence, "Failed", message, "Inspect again.");
  }
}
