package io.kubestall.analyzers.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/**
 * Makes JSON safe inside a script element. Only a {@code <} can end the element or open a comment
 * in it, and JSON has one only within a string, where an escape means the same.
 */
final class ScriptData extends FilterOutputStream {
  private static final byte[] LESS_THAN = "\\u003c".getBytes(UTF_8);

  ScriptData(OutputStream out) {
    super(out);
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    int from = offset;
    for (int i = offset; i < offset + length; i++) {
      if (bytes[i] == '<') {
        out.write(bytes, from, i - from);
        out.write(LESS_THAN);
        from = i + 1;
      }
    }
    out.write(bytes, from, offset + length - from);
  }
}
