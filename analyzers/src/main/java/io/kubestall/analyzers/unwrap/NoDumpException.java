package io.kubestall.analyzers.unwrap;

/** Input that is something else altogether, as many files in a folder or an archive are. */
public final class NoDumpException extends UnusableInputException {
  public NoDumpException(String message) {
    super(message);
  }
}
