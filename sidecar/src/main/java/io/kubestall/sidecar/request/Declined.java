package io.kubestall.sidecar.request;

import io.kubestall.recording.JsonText;

/** The sidecar does not do what it was asked, for a reason that the operator can match. */
public final class Declined extends Exception {
  private final String reason;
  private final String remedy;

  public Declined(String reason, String message, String remedy) {
    super(message);
    this.reason = reason;
    this.remedy = remedy;
  }

  public String toJson() {
    return new JsonText()
        .text("reason", reason)
        .text("message", String.valueOf(getMessage()))
        .text("remedy", remedy)
        .toString();
  }
}
