package io.kubestall.analyzers.parse;

import io.kubestall.analyzers.dump.Lock;
import io.kubestall.analyzers.unwrap.UnusableInputException;
import org.jspecify.annotations.Nullable;

/** The parts of a thread that Spark's REST API writes in ways of its own. */
final class SparkThread {
  private static final String HOLDING = " => holding ";

  private SparkThread() {}

  /** Reads frames, with the locks that are written after them or on lines under them. */
  static void addFrames(String text, ThreadDraft thread) throws UnusableInputException {
    for (String untrimmed : text.split("\n", -1)) {
      String line = untrimmed.strip();
      int holding = line.indexOf(HOLDING);
      if (line.startsWith("- ")) {
        LockLines.read(line, thread);
      } else if (thread.addFrame(holding < 0 ? line : line.substring(0, holding)) && holding >= 0) {
        thread.holdInLastFrame(lock(line.substring(holding + HOLDING.length())));
      }
    }
  }

  /** Its list of all locks held has those again that a frame has named. */
  static void hold(String text, ThreadDraft thread) throws UnusableInputException {
    Lock lock = lock(text);
    if (lock != null && !thread.holds(lock)) {
      thread.hold(lock, null);
    }
  }

  /** {@code Monitor(a.B@31)}, {@code Lock(a.B@31)} or {@code a.B@1f}. */
  static @Nullable Lock lock(String text) {
    return LockSyntax.identity(text.substring(text.indexOf('(') + 1));
  }
}
