package io.kubestall.analyzers.parse;

import io.kubestall.analyzers.dump.Frame;
import io.kubestall.analyzers.dump.JvmThread.State;
import java.util.List;

/** The JDK call that a stack is blocked in, for formats that give no state or a vague one. */
enum Blocking {
  WAIT,
  PARK,
  SLEEP,
  NONE;

  private static final int JDK_FRAMES = 6;

  static Blocking of(List<Frame> stack) {
    if (stack.isEmpty()) {
      return NONE;
    }
    String method = stack.get(0).method();
    return switch (stack.get(0).className()) {
      case "java.lang.Object" -> method.startsWith("wait") ? WAIT : NONE;
      case "java.lang.Thread" -> method.startsWith("sleep") ? SLEEP : NONE;
      case "sun.misc.Unsafe", "jdk.internal.misc.Unsafe", "java.lang.VirtualThread" ->
          method.startsWith("park") ? PARK : NONE;
      default -> NONE;
    };
  }

  State state(State likely, List<Frame> stack) {
    return switch (this) {
      case SLEEP -> State.TIMED_WAITING;
      case WAIT -> likely == State.BLOCKED ? likely : State.WAITING;
      case PARK -> isTimed(stack) ? State.TIMED_WAITING : State.WAITING;
      case NONE -> likely;
    };
  }

  private static boolean isTimed(List<Frame> stack) {
    return stack.stream()
        .limit(JDK_FRAMES)
        .anyMatch(
            frame -> frame.method().equals("parkNanos") || frame.method().equals("parkUntil"));
  }
}
