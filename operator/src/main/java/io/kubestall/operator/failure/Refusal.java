package io.kubestall.operator.failure;

import io.kubestall.api.Failure;

/** Ends the inspection of one pod, or one upload, for a reason that the user can act on. */
public final class Refusal extends Exception {
  private final Reason reason;
  private final Failure failure;

  Refusal(Reason reason, String message) {
    super(message);
    this.reason = reason;
    this.failure = reason.failure(message);
  }

  public Reason reason() {
    return reason;
  }

  public Failure failure() {
    return failure;
  }
}
