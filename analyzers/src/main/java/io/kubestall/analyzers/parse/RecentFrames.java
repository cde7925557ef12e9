package io.kubestall.analyzers.parse;

import io.kubestall.analyzers.parse.StackPool.FrameLine;
import io.kubestall.analyzers.unwrap.Lines;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Knows a frame's line again in one pass over it. Of two with one slot, the later is kept. */
final class RecentFrames {
  private static final int SLOT_BITS = 15;

  private final @Nullable FrameLine[] slots = new FrameLine[1 << SLOT_BITS];

  void add(FrameLine frame) {
    int hash = 0;
    for (byte next : frame.bytes) {
      hash = 31 * hash + next;
    }
    slots[slot(hash)] = frame;
  }

  /** Passes over the next line if it is buffered and known, and returns its frame. */
  @Nullable FrameLine takeNext(Lines lines) {
    byte[] buffer = lines.buffer();
    int from = lines.following();
    int stop = lines.filled() - 1;
    int hash = 0;
    int end = from;
    for (byte next; end < stop && (next = buffer[end]) != '\n' && next != '\r'; end++) {
      hash = 31 * hash + next;
    }
    FrameLine frame = end < stop ? slots[slot(hash)] : null;
    if (frame == null || !Arrays.equals(frame.bytes, 0, frame.bytes.length, buffer, from, end)) {
      return null;
    }
    lines.skip(end - from + (buffer[end] == '\r' && buffer[end + 1] == '\n' ? 2 : 1), 1);
    return frame;
  }

  private static int slot(int hash) {
    return (hash * 0x9E3779B9) >>> (Integer.SIZE - SLOT_BITS);
  }
}
