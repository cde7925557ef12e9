package io.kubestall.operator.sidecar;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.zip.CRC32;

/**
 * A file that an exec stream fills. It is synced as it grows, since pages that are not yet on disk
 * count against the operator's memory limit.
 */
final class Spool extends OutputStream {
  private static final long SYNC_BYTES = 32 << 20;

  private final FileOutputStream file;
  private final CRC32 checksum = new CRC32();
  private long unsynced;

  Spool(Path path) throws IOException {
    file = new FileOutputStream(path.toFile());
  }

  long crc32() {
    return checksum.getValue();
  }

  @Override
  public void write(int one) throws IOException {
    write(new byte[] {(byte) one}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    file.write(bytes, offset, length);
    checksum.update(bytes, offset, length);
    unsynced += length;
    if (unsynced > SYNC_BYTES) {
      file.getFD().sync();
      unsynced = 0;
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
