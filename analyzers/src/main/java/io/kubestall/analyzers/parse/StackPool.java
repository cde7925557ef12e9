package io.kubestall.analyzers.parse;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kubestall.analyzers.dump.Frame;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Parses each distinct frame line once, and keeps one list for each distinct stack. */
final class StackPool {
  private static final int FRAME_OVERHEAD = 320;
  private static final int STACK_OVERHEAD = 128;

  private final MemoryBudget budget;
  private final FrameTape tape = new FrameTape();
  private final Map<Bytes, FrameLine> lines = new HashMap<>();
  private final Map<String, FrameLine> firstLines = new HashMap<>();
  private final Map<Ids, List<Frame>> stacks = new HashMap<>();
  private final Map<String, String> names = new HashMap<>();

  /** A line that is known to be a frame. */
  static final class FrameLine {
    final byte[] bytes;
    final Frame frame;

    /** Equal for equal frames. */
    final int id;

    private FrameLine(byte[] bytes, Frame frame, int id) {
      this.bytes = bytes;
      this.frame = frame;
      this.id = id;
    }
  }

  StackPool(MemoryBudget budget) {
    this.budget = budget;
  }

  FrameTape tape() {
    return tape;
  }

  MemoryBudget budget() {
    return budget;
  }

  /** The frame in a range of bytes, whose text starts after an indent. */
  @Nullable FrameLine frame(byte[] buffer, int from, int text, int to)
      throws UnusableInputException {
    FrameLine known = lines.get(new Bytes(buffer, from, to));
    if (known != null) {
      return known;
    }
    Frame frame = FrameSyntax.parse(Decoding.text(buffer, text, to));
    if (frame == null) {
      return null;
    }
    budget.spend(FRAME_OVERHEAD + 3L * (to - from));
    byte[] bytes = Arrays.copyOfRange(buffer, from, to);
    String plain = String.join("\n", frame.className(), frame.method(), frame.source());
    FrameLine first = firstLines.get(plain);
    var line =
        first == null
            ? new FrameLine(bytes, frame, firstLines.size())
            : new FrameLine(bytes, first.frame, first.id);
    firstLines.putIfAbsent(plain, line);
    lines.put(new Bytes(bytes, 0, bytes.length), line);
    return line;
  }

  @Nullable FrameLine frame(String text) throws UnusableInputException {
    byte[] bytes = text.getBytes(UTF_8);
    return frame(bytes, 0, 0, bytes.length);
  }

  /** The first {@code depth} frames as a shared list. */
  List<Frame> stack(FrameLine[] frames, int depth) throws UnusableInputException {
    var key = new Ids(frames, depth);
    List<Frame> stack = stacks.get(key);
    if (stack == null) {
      budget.spend(STACK_OVERHEAD + 8L * depth);
      Frame[] parsed = new Frame[depth];
      for (int i = 0; i < depth; i++) {
        parsed[i] = frames[i].frame;
      }
      stack = List.of(parsed);
      stacks.put(key, stack);
      tape.record(frames, depth);
    }
    return stack;
  }

  /** One instance of a class's name. */
  String name(String name) throws UnusableInputException {
    String known = names.putIfAbsent(name, name);
    if (known != null) {
      return known;
    }
    budget.spend(STACK_OVERHEAD + 2L * name.length());
    return name;
  }

  // Both keys are comparable, so that input made to collide costs a logarithm and no more.
  private static final class Bytes implements Comparable<Bytes> {
    private final byte[] bytes;
    private final int from;
    private final int to;

    Bytes(byte[] bytes, int from, int to) {
      this.bytes = bytes;
      this.from = from;
      this.to = to;
    }

    @Override
    public int hashCode() {
      int hash = 0;
      for (int i = from; i < to; i++) {
        hash = 31 * hash + bytes[i];
      }
      return hash;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Bytes that
          && Arrays.equals(bytes, from, to, that.bytes, that.from, that.to);
    }

    @Override
    public int compareTo(Bytes that) {
      return Arrays.compare(bytes, from, to, that.bytes, that.from, that.to);
    }
  }

  private static final class Ids implements Comparable<Ids> {
    private final int[] ids;
    private final int hash;

    Ids(FrameLine[] frames, int depth) {
      int[] found = new int[depth];
      int sum = 0;
      for (int i = 0; i < depth; i++) {
        int id = frames[i].id;
        found[i] = id;
        sum = 31 * sum + id;
      }
      ids = found;
      hash = sum;
    }

    @Override
    public int hashCode() {
      return hash;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Ids that && Arrays.equals(ids, that.ids);
    }

    @Override
    public int compareTo(Ids that) {
      return Arrays.compare(ids, that.ids);
    }
  }
}
