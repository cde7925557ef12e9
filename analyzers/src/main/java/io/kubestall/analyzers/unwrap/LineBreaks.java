package io.kubestall.analyzers.unwrap;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A record of several lines. */
final class LineBreaks implements Envelope {
  @Override
  public @Nullable List<LogRecord> open(LogRecord record) {
    String text = record.text();
    if (text.indexOf('\n') < 0 && text.indexOf('\r') < 0) {
      return null;
    }
    return text.lines().map(record::withText).toList();
  }
}
