package io.kubestall.sidecar.collect;

import java.io.IOException;

/** Evidence that is taken after the dumps, and fails alone. */
public interface Step {
  /** What is missing if it fails, as one word. */
  String evidence();

  void take(Visit visit) throws IOException;
}
