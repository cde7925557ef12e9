package io.kubestall.analyzers.unwrap;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something that is wrapped around a record's text, and that the record alone shows. */
interface Envelope {
  /** The records inside, or null if it has no such envelope. */
  @Nullable List<LogRecord> open(LogRecord record);

  /** Whether it can be around a record only if that {@link LogRecord#hasMarks}. */
  default boolean needsMarks() {
    return true;
  }
}
