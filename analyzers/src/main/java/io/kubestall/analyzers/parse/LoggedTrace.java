package io.kubestall.analyzers.parse;

import io.kubestall.analyzers.unwrap.MemoryBudget;
import io.kubestall.analyzers.unwrap.UnusableInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Keeps the frames of an exception, which the application has logged in the middle of a dump, out
 * of the thread that was being printed. Both are written alike, so the trace's end is told by its
 * last frame. Where that fails, the thread's stack is in doubt.
 */
final class LoggedTrace {
  /** Held apart, so that reading a plain dump compiles none. */
  private static final class Patterns {
    static final String THROWABLE = "(?:[\\w$]++\\.)*+[\\w$]*(?:Exception|Error|Throwable)";
    static final Pattern HEADING =
        Pattern.compile(
            "Caused by: |Suppressed: |Exception in thread |"
                + THROWABLE
                + "(?::|$)|(?:[a-z_][\\w$]*+\\.){2,}+[A-Z][\\w$]*+(?::|$)");
    static final Pattern MENTION = Pattern.compile("\\.[A-Z][\\w$]{0,80}(?:Exception|Error)\\b");
    static final Pattern OMISSION = Pattern.compile("\\.\\.\\. \\d++ (?:more|common frames)");

    /** HotSpot puts a frame's module in the brackets, and a Throwable puts it first. */
    static final Pattern BY_HOTSPOT = Pattern.compile("\\([\\w.]++(?:@[^/()]++)?/[^()]++\\)$");

    static final Pattern LAST_FRAME = Pattern.compile("(?:Thread\\.run|\\.main)\\(");
  }

  private final ThreadBody body;
  private final Doubts doubts;
  private final MemoryBudget budget;

  /** The frames since the heading. */
  private final List<String> frames = new ArrayList<>();

  private boolean open;

  /** Whether a line only mentioned an exception, so that no trace need follow. */
  private boolean supposed;

  private boolean unclear;

  LoggedTrace(ThreadBody body, Doubts doubts, MemoryBudget budget) {
    this.body = body;
    this.doubts = doubts;
    this.budget = budget;
  }

  /** Whether the frames that follow this line are an exception's. */
  static boolean isHeading(String text) {
    return (text.indexOf(':') > 0 || text.indexOf(' ') < 0)
        && text.length() > "Error".length()
        && Patterns.HEADING.matcher(text).lookingAt();
  }

  /** Sees a line that is no part of the dump. */
  void other(String text) {
    if (Patterns.OMISSION.matcher(text).lookingAt()) {
      open = false;
      supposed = false;
    } else if (isHeading(text)) {
      begin(false);
    } else if (!open && (body.hasWholeStack() || Patterns.MENTION.matcher(text).find())) {
      begin(true);
    }
  }

  /** Whether this frame is the trace's. */
  boolean takes(String frame) throws UnusableInputException {
    if (open && !Patterns.BY_HOTSPOT.matcher(frame).find()) {
      budget.spend(2L * frame.length());
      frames.add(frame);
      open = !Patterns.LAST_FRAME.matcher(frame).find();
      return true;
    }
    if (!open) {
      forget();
    }
    resume(false);
    return false;
  }

  /**
   * A line of the thread's own has come.
   *
   * @param afterFrame whether such a line follows one of the thread's frames
   */
  void resume(boolean afterFrame) throws UnusableInputException {
    if (!frames.isEmpty() && !body.hasWholeStack()) {
      if (supposed) {
        for (String frame : frames) {
          body.addFrame(frame);
        }
      } else if (open) {
        unclear = true;
        if (afterFrame && body.depth() == 0) {
          body.addFrame(frames.get(frames.size() - 1));
        }
      }
    }
    forget();
    open = false;
  }

  /** The thread has ended. */
  void close() throws UnusableInputException {
    // With no frame of its own after the trace, the trace's last frames may have been its own.
    unclear |= !frames.isEmpty() && !supposed && !body.hasWholeStack();
    resume(false);
    if (unclear) {
      doubts.add(Doubt.Kind.MIXED, body.owner().name);
    }
  }

  private void begin(boolean onlySupposed) {
    if (!open) {
      forget();
    }
    open = true;
    supposed = onlySupposed;
  }

  private void forget() {
    for (String frame : frames) {
      budget.refund(2L * frame.length());
    }
    frames.clear();
  }
}
