package io.kubestall.analyzers.parse;

import io.kubestall.analyzers.unwrap.Landmark;
import org.jspecify.annotations.Nullable;

/** Reads the heading of an hs_err log: the lines that start with a hash. */
final class CrashLogReader {
  private static final int MAX_LENGTH = 1 << 14;

  private final String source;
  private final DumpList dumps;
  private @Nullable StringBuilder heading;

  CrashLogReader(String source, DumpList dumps) {
    this.source = source;
    this.dumps = dumps;
  }

  /** Whether the line was one of a heading. */
  boolean read(String text) {
    if (!text.startsWith("#")) {
      if (!text.isEmpty()) {
        finish();
      }
      return false;
    }
    if (Landmark.in(text).kind() == Landmark.Kind.OTHER_START) {
      finish();
      heading = new StringBuilder();
    }
    if (heading != null && heading.length() + text.length() < MAX_LENGTH) {
      heading.append(text).append('\n');
    }
    return heading != null;
  }

  void finish() {
    if (heading != null) {
      String text = heading.toString();
      dumps.add(new CrashHeading(source, Numbers.after(text, " pid="), text));
      heading = null;
    }
  }
}
