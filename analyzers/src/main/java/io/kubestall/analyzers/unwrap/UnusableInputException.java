package io.kubestall.analyzers.unwrap;

import java.io.IOException;

/** Input that holds nothing to analyze, or is past a limit. The message says why and what to do. */
public sealed class UnusableInputException extends IOException permits NoDumpException {
  public UnusableInputException(String message) {
    super(message);
  }

  public UnusableInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
