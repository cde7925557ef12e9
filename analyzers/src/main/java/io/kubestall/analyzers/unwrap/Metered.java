package io.kubestall.analyzers.unwrap;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import org.jspecify.annotations.Nullable;

/**
 * A stream that is refused once it is past the limits on size. Closing it leaves its source open.
 */
final class Metered extends BlockStream {
  private static final int FREE_BYTES = 64 * Limits.MIB;

  private final InputStream source;
  private final @Nullable Metered packed;
  private final Limits limits;
  private long count;

  Metered(InputStream source, Limits limits) {
    this(source, null, limits);
  }

  /** For bytes that are unpacked from those of another stream. */
  Metered(InputStream source, @Nullable Metered packed, Limits limits) {
    this.source = source;
    this.packed = packed;
    this.limits = limits;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("interrupted while reading thread dumps");
    }
    int read = source.read(into, offset, length);
    count += Math.max(read, 0);
    if (count > limits.inputBytes()) {
      throw new UnusableInputException(
          "larger than the limit of "
              + Limits.inMib(limits.inputBytes())
              + ". Cut out the part with the dumps");
    }
    if (packed != null && count > FREE_BYTES && count > packed.count * limits.expansion()) {
      throw new UnusableInputException(
          "compressed data that expands more than "
              + limits.expansion()
              + " times. If you trust it, unpack it first");
    }
    return read;
  }

  /** GZIPInputStream looks for a further member only if this says that there may be one. */
  @Override
  public int available() {
    return 1;
  }
}
