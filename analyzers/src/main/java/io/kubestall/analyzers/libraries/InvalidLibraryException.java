package io.kubestall.analyzers.libraries;

import java.io.IOException;

/** A mistake in a library file. The message gives the file, the line and the cause. */
public final class InvalidLibraryException extends IOException {
  private static final long serialVersionUID = 1;
  private static final int LONGEST_QUOTE = 120;

  InvalidLibraryException(String place, String cause) {
    super(place + ": " + cause.replaceAll("\\p{Cc}", " "));
  }

  /** A user's word for a message, cut if it is long. */
  static String quoted(String word) {
    String start = word.length() > LONGEST_QUOTE ? word.substring(0, LONGEST_QUOTE) + "..." : word;
    return "\"" + start + "\"";
  }
}
