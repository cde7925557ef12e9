package io.kubestall.operator.sidecar;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Reads a log's lines in bounded memory and time, however long they are and it is. */
final class LogLines {
  private static final int LONGEST_LINE = 64 << 10;

  private final InputStream log;
  private long left;

  LogLines(InputStream log, long mostBytes) {
    this.log = new BufferedInputStream(log);
    this.left = mostBytes;
  }

  /** Null at the end. A line that is too long loses its end. */
  @Nullable String next() throws IOException {
    var line = new ByteArrayOutputStream();
    for (int read = log.read(); read >= 0 && left-- > 0; read = log.read()) {
      if (read == '\n') {
        return line.toString(UTF_8);
      } else if (read != '\r' && line.size() < LONGEST_LINE) {
        line.write(read);
      }
    }
    return line.size() == 0 ? null : line.toString(UTF_8);
  }
}
