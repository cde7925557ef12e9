package io.kubestall.analyzers.profile;

import io.kubestall.analyzers.dump.Frame;
import io.kubestall.analyzers.frames.Catalog;
import io.kubestall.analyzers.frames.Origin;
import io.kubestall.analyzers.libraries.Libraries;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Collapsed stacks, {@code outer;inner 12}, with async-profiler's marks on the frames. */
final class Collapsed {
  static final String SAMPLE = "profile-stacks";
  static final String JAVA = "_[j]";

  /** On the class that was allocated or locked, which stands above the innermost frame. */
  static final String CLASS = "_[i]";

  static final String FOLDED = "[rare stacks]";

  private static final int WHOLE_CHARS = 3 << 20;
  private static final int FOLDED_CHARS = 1 << 19;

  /** Even a short frame is a node of the graph. */
  private static final int LEAST_FRAME_CHARS = 32;

  private Collapsed() {}

  /**
   * Heaviest first. Stacks for which there is no room keep only their innermost application frame,
   * so that the hottest frames have their true shares.
   */
  static String of(Map<List<String>, Long> weights) {
    var text = new StringBuilder();
    // No JVM has been judged yet, so only the built-in libraries are known.
    Catalog catalog = Libraries.builtIn().catalog();
    var folded = new HashMap<List<String>, Long>();
    append(text, weights, WHOLE_CHARS)
        .forEach(
            rest -> {
              List<String> stack =
                  applicationFrame(rest.getKey(), catalog)
                      .map(frame -> List.of(FOLDED, frame))
                      .orElse(List.of(FOLDED));
              folded.merge(stack, rest.getValue(), Long::sum);
            });
    long rest = append(text, folded, FOLDED_CHARS).stream().mapToLong(Map.Entry::getValue).sum();
    return rest == 0 ? text.toString() : text + FOLDED + " " + rest + "\n";
  }

  /** The innermost one, with its mark. A lambda's generated class is nobody's code. */
  static Optional<String> applicationFrame(List<String> stack, Catalog catalog) {
    for (int i = stack.size() - 1; i >= 0; i--) {
      String frame = stack.get(i);
      int dot = frame.lastIndexOf('.');
      if (frame.endsWith(JAVA)
          && dot > 0
          && !frame.contains("$$Lambda")
          && catalog.originOf(new Frame(frame.substring(0, dot), "", "")) == Origin.APPLICATION) {
        return Optional.of(frame);
      }
    }
    return Optional.empty();
  }

  static String withoutMark(String frame) {
    return frame.endsWith(JAVA) || frame.endsWith(CLASS)
        ? frame.substring(0, frame.length() - JAVA.length())
        : frame;
  }

  /** Returns the stacks that did not fit. */
  private static List<Map.Entry<List<String>, Long>> append(
      StringBuilder text, Map<List<String>, Long> weights, int room) {
    var stacks = new ArrayList<>(weights.entrySet());
    stacks.sort(Map.Entry.<List<String>, Long>comparingByValue().reversed());
    int left = room;
    for (int i = 0; i < stacks.size(); i++) {
      List<String> stack = stacks.get(i).getKey();
      left -= stack.stream().mapToInt(frame -> Math.max(frame.length(), LEAST_FRAME_CHARS)).sum();
      if (left < 0) {
        return stacks.subList(i, stacks.size());
      }
      text.append(String.join(";", stack))
          .append(' ')
          .append(stacks.get(i).getValue())
          .append('\n');
    }
    return List.of();
  }
}
