package io.kubestall.analyzers.unwrap;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Inflates gzip, of any number of members. Data that is cut short just ends. */
final class Gunzipped extends BlockStream {
  private final InputStream compressed;
  private final Metered raw;
  private final Limits limits;
  private @Nullable InputStream gzip;
  private @Nullable Metered inflated;

  /** {@code raw} counts the bytes of {@code compressed}. */
  Gunzipped(InputStream compressed, Metered raw, Limits limits) {
    this.compressed = compressed;
    this.raw = raw;
    this.limits = limits;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    try {
      if (inflated == null) {
        gzip = new GZIPInputStream(compressed, 1 << 14);
        inflated = new Metered(gzip, raw, limits);
      }
      return inflated.read(into, offset, length);
    } catch (EOFException cutShort) {
      return -1;
    } catch (ZipException e) {
      throw new UnusableInputException(
          "damaged gzip data (" + e.getMessage() + "). Copy the file again, in binary mode", e);
    }
  }

  @Override
  public void close() throws IOException {
    if (gzip != null) {
      gzip.close();
    }
  }
}
