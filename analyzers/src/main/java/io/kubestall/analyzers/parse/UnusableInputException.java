package io.kubestall.analyzers.parse;

import java.io.IOException;

/** Input that holds nothing to analyze, or is past a limit. The message says why and what to do. */
public final class UnusableInputException extends IOException {
  public UnusableInputException(String message) {
    super(message);
  }

  public UnusableInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
