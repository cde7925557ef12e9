package io.kubestall.analyzers.parse;

import io.kubestall.analyzers.parse.StackPool.FrameLine;
import java.util.Arrays;

/**
 * The text of the stacks seen so far, end to end. Threads repeat each other's frames, and one
 * comparison with the tape reads a whole run of them, where each would take a scan and a look-up.
 */
final class FrameTape {
  private static final int MAX_BYTES = 4 * Limits.MIB;
  private static final int SLOT_BITS = 16;

  private byte[] text = new byte[1 << 12];
  private int[] frames = new int[1 << 8];

  /** Where each line starts in the text, and where the next one will. */
  private int[] starts = new int[frames.length + 1];

  /** For a pair of frames, the line that last came after them. A wrong one only fails to match. */
  private final int[] following = new int[1 << SLOT_BITS];

  private int count;
  private boolean crlf;

  void record(FrameLine[] stack) {
    for (int i = 0; i < stack.length && starts[count] + stack[i].bytes.length < MAX_BYTES; i++) {
      append(stack[i]);
      following[slot(i == 0 ? -1 : stack[i - 1].id, stack[i].id)] = count;
    }
  }

  /**
   * Adds to the thread, and passes over, the lines that go on as an earlier stack did. Says whether
   * there were any.
   */
  boolean replay(Lines lines, ThreadDraft thread) throws UnusableInputException {
    crlf = lines.endsWithCrlf();
    int last = thread.frameBeforeLast(0);
    int first = following[slot(thread.frameBeforeLast(1), last)];
    if (first == 0 || frames[first - 1] != last) {
      return false;
    }
    int reach = starts[first] + lines.matchAhead(text, starts[first], starts[count]);
    int end = first;
    while (end < count && starts[end + 1] <= reach) {
      end++;
    }
    thread.add(frames, first, end);
    lines.skip(starts[end] - starts[first], end - first);
    return end > first;
  }

  private void append(FrameLine frame) {
    if (count == frames.length) {
      frames = Arrays.copyOf(frames, 2 * count);
      starts = Arrays.copyOf(starts, 2 * count + 1);
    }
    int at = starts[count] + frame.bytes.length;
    if (at + 2 > text.length) {
      text = Arrays.copyOf(text, Math.min(2 * at, MAX_BYTES) + 2);
    }
    System.arraycopy(frame.bytes, 0, text, starts[count], frame.bytes.length);
    if (crlf) {
      text[at++] = '\r';
    }
    text[at++] = '\n';
    frames[count++] = frame.id;
    starts[count] = at;
  }

  private static int slot(int first, int second) {
    int pair = first * 0x10001 + second;
    return (pair * 0x9E3779B9) >>> (Integer.SIZE - SLOT_BITS);
  }
}
