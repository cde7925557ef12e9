package io.kubestall.heap;

import io.kubestall.analyzers.render.Quantities;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Arrays of zeros in nameless mapped files, which cost no Java heap and which the OS can evict. */
final class Columns {
  /** A mapping ends at 2 GiB. */
  static final int MOST_LONGS = Integer.MAX_VALUE / Long.BYTES;

  static final int MOST_INTS = Integer.MAX_VALUE / Integer.BYTES;

  private final Path folder;

  Columns(Path folder) {
    this.folder = folder;
  }

  IntBuffer ints(int length) throws IOException {
    return map((long) length * Integer.BYTES).asIntBuffer();
  }

  LongBuffer longs(int length) throws IOException {
    return map((long) length * Long.BYTES).asLongBuffer();
  }

  /** A write to a mapping has no good way to fail, so room is checked for beforehand. */
  void requireRoom(long bytes) throws IOException {
    if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
      throw new IOException(folder + " is not a writable folder. Name another scratch folder.");
    }
    long free = Files.getFileStore(folder).getUsableSpace();
    if (free < bytes) {
      throw new IOException(
          "The analysis needs %s in %s, where %s is free. Make room, or name another scratch folder."
              .formatted(Quantities.bytes(bytes), folder, Quantities.bytes(free)));
    }
  }

  private ByteBuffer map(long bytes) throws IOException {
    try (FileChannel file =
        FileChannel.open(
            Files.createTempFile(folder, "kubestall-heap", ".column"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE)) {
      return file.map(FileChannel.MapMode.READ_WRITE, 0, bytes).order(ByteOrder.nativeOrder());
    }
  }
}
