package io.kubestall.recording;

import java.io.IOException;

/** A file that is no recording, is damaged, or is past a limit. The message says which. */
public final class UnusableRecordingException extends IOException {
  UnusableRecordingException(String message) {
    super(message);
  }

  UnusableRecordingException(String message, Throwable cause) {
    super(message, cause);
  }
}
