package io.kubestall.analyzers.unwrap;

import java.io.IOException;

/** A stage of the pipeline, which hands what it is given on to the next. */
interface Step {
  void accept(LogRecord record) throws IOException;

  /** The input has ended: hands on what was held back. */
  void finish() throws IOException;

  /** Whether it and all later steps would hand on a line of a plain dump at once and unchanged. */
  boolean isTransparent();
}
