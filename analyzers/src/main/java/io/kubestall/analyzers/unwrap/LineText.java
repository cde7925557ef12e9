package io.kubestall.analyzers.unwrap;

import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;

/** The rest of the input as text, with each line in the encoding that fits it. */
final class LineText extends Reader {
  private final Lines lines;
  private CharBuffer line = CharBuffer.allocate(0);

  LineText(Lines lines) {
    this.lines = lines;
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    while (!line.hasRemaining()) {
      if (!lines.next()) {
        return -1;
      }
      line = CharBuffer.wrap(lines.text(lines.start()) + (lines.overlong() ? "" : "\n"));
    }
    int count = Math.min(length, line.remaining());
    line.get(into, offset, count);
    return count;
  }

  @Override
  public void close() {}
}
