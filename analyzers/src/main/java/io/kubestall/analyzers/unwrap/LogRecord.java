package io.kubestall.analyzers.unwrap;

import org.jspecify.annotations.Nullable;

/** One or more lines on their way to the reader, and what their wrappings have said about them. */
public final class LogRecord {
  private static final int OVERHEAD = 128;

  private final String text;
  private final String source;
  private final String stream;
  private final String stamp;
  private final boolean partial;

  // Most steps ask for these, so the text is searched once.
  private @Nullable Landmark landmark;
  private @Nullable Boolean marked;

  /** {@code stream} is {@code stdout}, {@code stderr} or empty. */
  LogRecord(String text, String source, String stream, String stamp, boolean partial) {
    this.text = text;
    this.source = source;
    this.stream = stream;
    this.stamp = stamp;
    this.partial = partial;
  }

  static LogRecord of(String text) {
    return new LogRecord(text, "", "", "", false);
  }

  public String text() {
    return text;
  }

  /** The pod, container or host that wrote it; empty if nothing says. */
  public String source() {
    return source;
  }

  /** Text that may hold the time at which it was logged. */
  public String stamp() {
    return stamp;
  }

  /** Equal for records that one writer has written in a row. Empty if nothing is known. */
  public String channel() {
    return stream.isEmpty() ? source : source + "\n" + stream;
  }

  public Landmark landmark() {
    if (landmark == null) {
      landmark = Landmark.in(text);
    }
    return landmark;
  }

  String stream() {
    return stream;
  }

  /** Whether its line goes on in the next record of its channel. */
  boolean partial() {
    return partial;
  }

  /** Whether it has a quote, an escape, markup, a control character or any that is not ASCII. */
  boolean hasMarks() {
    if (marked == null) {
      marked = findMark();
    }
    return marked;
  }

  LogRecord withText(String other) {
    return new LogRecord(other, source, stream, stamp, false);
  }

  /** The text that stood behind a prefix, which may name its source and its time. */
  LogRecord behind(String prefix, String rest, SourceNames names) {
    String named = source.isEmpty() ? names.inPrefix(prefix) : source;
    return new LogRecord(rest, named, stream, stamp.isEmpty() ? prefix : stamp, false);
  }

  /** The memory that keeping it takes, by estimate. */
  long bytes() {
    return OVERHEAD + (long) text.length() + stamp.length() + source.length();
  }

  private boolean findMark() {
    char[] characters = text.toCharArray();
    for (int i = 0; i < characters.length; i++) {
      char next = characters[i];
      if (next >= 'a' ? next > '~' : isMark(next, i)) {
        return true;
      }
    }
    return false;
  }

  private boolean isMark(char character, int at) {
    return switch (character) {
      case '"', '&', '\\', '*', '`', '#' -> true;
      case '<' -> !text.startsWith("0x", at + 1);
      default -> character < ' ' && character != '\t';
    };
  }
}
