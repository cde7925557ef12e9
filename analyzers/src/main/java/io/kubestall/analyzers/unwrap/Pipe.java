package io.kubestall.analyzers.unwrap;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;

/**
 * Input of unknown length, which may never end. It is given a few seconds of reading. The time
 * spent waiting for its writer does not count, so that dumps can be piped in as they are taken.
 */
public final class Pipe extends BlockStream {
  private final InputStream source;
  private final Duration allowed;
  private long busyNanos;
  private long returnedAt = System.nanoTime();

  public Pipe(InputStream source, Duration allowed) {
    this.source = source;
    this.allowed = allowed;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    busyNanos += System.nanoTime() - returnedAt;
    int read = source.read(into, offset, length);
    returnedAt = System.nanoTime();
    if (read >= 0 && busyNanos > allowed.toNanos()) {
      throw new UnusableInputException(
          "no end after "
              + allowed.toSeconds()
              + " s of reading. If it has one, save it to a file and give that");
    }
    return read;
  }
}
