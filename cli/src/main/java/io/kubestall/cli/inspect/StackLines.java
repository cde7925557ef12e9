package io.kubestall.cli.inspect;

import io.kubestall.analyzers.dump.Frame;
import io.kubestall.analyzers.frames.CallStack;
import io.kubestall.analyzers.render.Page;
import io.kubestall.analyzers.render.Quantities;
import io.kubestall.analyzers.render.Style;
import io.kubestall.analyzers.threads.Sighting;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A stack as it is shown: its frames, and a line for each run of frames that is left out. */
final class StackLines {
  private static final String OMISSION = "... ";

  private StackLines() {}

  static List<String> of(CallStack stack, int depth, boolean folded) {
    List<Frame> frames = stack.frames();
    Set<Frame> own = new HashSet<>(folded ? stack.applicationFrames() : List.of());
    own.removeIf(StackLines::isPlumbing);
    var lines = new ArrayList<String>();
    int next = 0;
    for (int i = 0, shown = 0; i < frames.size() && shown < depth; i++) {
      if (!folded || matters(frames, i, own)) {
        if (i > next) {
          lines.add(OMISSION + Quantities.count(i - next, "internal frame"));
        }
        lines.add(frames.get(i).toString());
        next = i + 1;
        shown++;
      }
    }
    if (next < frames.size()) {
      lines.add(OMISSION + Quantities.count(frames.size() - next, "more frame"));
    }
    return lines;
  }

  static void print(List<String> lines, Page page) {
    for (String line : lines) {
      boolean omission = line.startsWith(OMISSION);
      page.line(omission ? Style.FAINT : Style.PLAIN, omission ? line : "at " + line);
    }
  }

  /** The thread's top application frame, or else the best that it has. */
  static @Nullable String location(Sighting thread) {
    return thread.stack().location().map(Frame::toString).orElse(null);
  }

  /** A frame without its package. */
  static String brief(String frame) {
    int method = frame.lastIndexOf('.', frame.indexOf('('));
    return frame.substring(frame.lastIndexOf('.', method - 1) + 1);
  }

  /** The top frame, the application's own, and what they call: the query, the read, the lock. */
  private static boolean matters(List<Frame> frames, int i, Set<Frame> own) {
    if (i == 0) {
      return true;
    }
    return !isPlumbing(frames.get(i))
        && (own.contains(frames.get(i))
            || (i + 1 < frames.size() && own.contains(frames.get(i + 1))));
  }

  private static boolean isPlumbing(Frame frame) {
    String name = frame.className();
    return name.contains(".reflect.")
        || name.startsWith("java.lang.invoke.")
        || name.contains("$Proxy")
        || (name.contains("$$") && !frame.source().contains(":"));
  }
}
