package io.kubestall.analyzers.unwrap;

/**
 * One or more lines on their way to the reader, and what their wrappings have said about them.
 *
 * @param source the pod, container or host that wrote it; empty if nothing says
 * @param stream {@code stdout}, {@code stderr} or empty
 * @param stamp text that may hold the time at which it was logged
 * @param partial whether its line goes on in the next record of its channel
 */
public record LogRecord(String text, String source, String stream, String stamp, boolean partial) {
  private static final int OVERHEAD = 128;

  static LogRecord of(String text) {
    return new LogRecord(text, "", "", "", false);
  }

  /** Equal for records that one writer has written in a row. Empty if nothing is known. */
  public String channel() {
    return stream.isEmpty() ? source : source + "\n" + stream;
  }

  LogRecord withText(String other) {
    return new LogRecord(other, source, stream, stamp, false);
  }

  /** The text that stood behind a prefix, which may name its source and its time. */
  LogRecord behind(String prefix, String rest) {
    String named = source.isEmpty() ? SourceNames.inPrefix(prefix) : source;
    return new LogRecord(rest, named, stream, stamp.isEmpty() ? prefix : stamp, false);
  }

  /** The memory that keeping it takes, by estimate. */
  long bytes() {
    return OVERHEAD + (long) text.length() + stamp.length() + source.length();
  }
}
