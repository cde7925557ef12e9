package io.kubestall.analyzers.libraries;

import java.io.IOException;

/** A mistake in a library file. The message gives the file, the line and the cause. */
public final class InvalidLibraryException extends IOException {
  private static final long serialVersionUID = 1;

  InvalidLibraryException(String place, String cause) {
    super(place + ": " + cause);
  }
}
