package io.kubestall.recording;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;

/** Holds an entry to its stated size and checksum, neither of which {@link ZipFile} checks. */
final class Verified extends CheckedInputStream {
  private final ZipEntry promised;
  private long count;

  Verified(InputStream in, ZipEntry promised) {
    super(in, new CRC32());
    this.promised = promised;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    int read;
    try {
      read = super.read(bytes, offset, length);
    } catch (EOFException e) {
      throw new ZipException("it ends early");
    }
    count += Math.max(0, read);
    if (count > promised.getSize() || (read < 0 && getChecksum().getValue() != promised.getCrc())) {
      throw new ZipException("its size or checksum is wrong");
    }
    return read;
  }
}
