package io.kubestall.scenarios;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Holds as many MiB of random bytes as the first argument says. The optional second one is the size
 * of a block in bytes: the smaller, the more objects.
 */
public final class LargeHeap {
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Block(byte[] data) {}

  private static final List<Block> blocks = new ArrayList<>();

  private LargeHeap() {}

  public static void main(String[] args) throws Exception {
    long bytes = Long.parseLong(args[0]) << 20;
    int blockSize = args.length > 1 ? Integer.parseInt(args[1]) : 4096;
    var random = new SplittableRandom(1);
    while ((long) blocks.size() * blockSize < bytes) {
      var block = new Block(new byte[blockSize]);
      random.nextBytes(block.data());
      blocks.add(block);
    }
    Stage.ready();
  }
}
