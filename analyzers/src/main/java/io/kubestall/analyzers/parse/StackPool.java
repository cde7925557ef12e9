package io.kubestall.analyzers.parse;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kubestall.analyzers.dump.Frame;
import io.kubestall.analyzers.unwrap.Decoding;
import io.kubestall.analyzers.unwrap.Limits;
import io.kubestall.analyzers.unwrap.MemoryBudget;
import io.kubestall.analyzers.unwrap.UnusableInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Parses each distinct frame line once, and keeps one list for each distinct stack. */
final class StackPool {
  private static final int FRAME_OVERHEAD = 320;
  private static final int STACK_OVERHEAD = 128;
  private static final int MAX_BODY_BYTES = 8 * Limits.MIB;

  private final MemoryBudget budget;
  private final RecentFrames recent = new RecentFrames();
  private final KnownBodies bodies;
  private final Map<Bytes, FrameLine> lines = new HashMap<>();
  private final Map<String, FrameLine> firstLines = new HashMap<>();
  private final List<FrameLine> byId = new ArrayList<>();
  private final Map<Ids, Stack> stacks = new HashMap<>();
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

  /** A distinct stack, with the ids of its frames. Neither is ever changed. */
  static final class Stack {
    final int[] ids;
    final List<Frame> frames;
    final Blocking blocking;
    final boolean isOfVirtualThread;

    private Stack(int[] ids, List<Frame> frames) {
      this.ids = ids;
      this.frames = frames;
      this.blocking = Blocking.of(frames);
      Frame bottom = frames.isEmpty() ? null : frames.get(frames.size() - 1);
      this.isOfVirtualThread =
          bottom != null
              && bottom.className().equals("java.lang.VirtualThread")
              && bottom.method().equals("run");
    }
  }

  StackPool(MemoryBudget budget) {
    this.budget = budget;
    this.bodies = new KnownBodies(Math.min(MAX_BODY_BYTES, budget.limit() / 8));
  }

  KnownBodies bodies() {
    return bodies;
  }

  RecentFrames recent() {
    return recent;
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
    FrameLine line;
    if (first == null) {
      line = new FrameLine(bytes, frame, byId.size());
      firstLines.put(plain, line);
      byId.add(line);
    } else {
      line = new FrameLine(bytes, first.frame, first.id);
    }
    lines.put(new Bytes(bytes, 0, bytes.length), line);
    return line;
  }

  @Nullable FrameLine frame(String text) throws UnusableInputException {
    byte[] bytes = text.getBytes(UTF_8);
    return frame(bytes, 0, 0, bytes.length);
  }

  Frame frame(int id) {
    return byId.get(id).frame;
  }

  /** The first {@code depth} frames as a shared stack. */
  Stack stack(int[] ids, int depth) throws UnusableInputException {
    Stack stack = stacks.get(new Ids(ids, depth));
    if (stack == null) {
      budget.spend(STACK_OVERHEAD + 8L * depth);
      Frame[] parsed = new Frame[depth];
      for (int i = 0; i < depth; i++) {
        parsed[i] = frame(ids[i]);
      }
      stack = new Stack(Arrays.copyOf(ids, depth), List.of(parsed));
      stacks.put(new Ids(stack.ids, depth), stack);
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
      int i = from;
      // Two bytes a step halve the chain of multiplications.
      for (; i + 1 < to; i += 2) {
        hash = 961 * hash + 31 * bytes[i] + bytes[i + 1];
      }
      return i < to ? 31 * hash + bytes[i] : hash;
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
    private final int depth;

    Ids(int[] ids, int depth) {
      this.ids = ids;
      this.depth = depth;
    }

    @Override
    public int hashCode() {
      int hash = 0;
      for (int i = 0; i < depth; i++) {
        hash = 31 * hash + ids[i];
      }
      return hash;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Ids that && Arrays.equals(ids, 0, depth, that.ids, 0, that.depth);
    }

    @Override
    public int compareTo(Ids that) {
      return Arrays.compare(ids, 0, depth, that.ids, 0, that.depth);
    }
  }
}
