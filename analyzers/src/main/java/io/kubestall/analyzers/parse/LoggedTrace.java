package io.kubestall.analyzers.parse;

import io.kubestall.analyzers.unwrap.MemoryBudget;
import io.kubestall.analyzers.unwrap.UnusableInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Keeps the frames of an exception, which the application has logged in the middle of a dump, out
 * of the thread that was being printed. Both are written alike, so the trace's end is told by its
 * last frame. Where that fails it is guessed, and the thread's stack is in doubt.
 */
final class LoggedTrace {
  /** Held apart, so that reading a plain dump compiles none. */
  private static final class Patterns {
    static final String THROWABLE =
        "(?:[\\w$]++\\.){0,20}+[\\w$]{0,80}(?:Exception|Error|Throwable)";
    static final Pattern HEADING =
        Pattern.compile(
            "Caused by: |Suppressed: |Exception in thread |"
                + THROWABLE
                + "(?::|$)|(?:[a-z_][\\w$]*+\\.){2,20}+[A-Z][\\w$]*+(?::|$)");
    static final Pattern MENTION = Pattern.compile("\\.[A-Z][\\w$]{0,80}(?:Exception|Error)\\b");
    static final Pattern OMISSION = Pattern.compile("\\.\\.\\. \\d++ (?:more|common frames)");

    /** HotSpot puts a frame's module in the brackets, and a Throwable puts it first. */
    static final Pattern BY_HOTSPOT = Pattern.compile("\\([\\w.]++(?:@[^/()]++)?/[^()]++\\)$");

    static final Pattern LAST_FRAME = Pattern.compile("(?:Thread\\.run|\\.main)\\(");
    static final Pattern PROJECT = Pattern.compile("at ((?:[a-z]\\w*+\\.){0,2})");
  }

  private final ThreadBody body;
  private final Doubts doubts;
  private final MemoryBudget budget;

  /** The frames since the heading. */
  private final List<String> frames = new ArrayList<>();

  private boolean open;

  /** Whether a line only mentioned an exception, so that no trace need follow. */
  private boolean supposed;

  private boolean guessed;

  LoggedTrace(ThreadBody body, Doubts doubts, MemoryBudget budget) {
    this.body = body;
    this.doubts = doubts;
    this.budget = budget;
  }

  /** Sees a line that is no part of the dump. */
  void other(String text) {
    if (Patterns.OMISSION.matcher(text).lookingAt()) {
      end();
    } else if (Patterns.HEADING.matcher(text).lookingAt()) {
      begin(false);
    } else if (!open && (body.hasWholeStack() || Patterns.MENTION.matcher(text).find())) {
      begin(true);
    }
  }

  /** Some loggers end a trace with an empty line, and HotSpot ends a stack with one. */
  void blank() {
    open &= frames.isEmpty();
  }

  /** Whether this frame is the trace's. */
  boolean takes(String frame) throws UnusableInputException {
    if (open && !Patterns.BY_HOTSPOT.matcher(frame).find()) {
      budget.spend(2L * frame.length());
      frames.add(frame);
      open = !Patterns.LAST_FRAME.matcher(frame).find();
      return true;
    }
    resume(false);
    return false;
  }

  /** A line of the thread's own has come, which may be one that follows its last frame. */
  void resume(boolean afterStack) throws UnusableInputException {
    if (open || afterStack) {
      giveBackOwnFrames();
    }
    end();
  }

  /** The thread has ended. With no frame of its own after the trace, the last were its own. */
  void close() throws UnusableInputException {
    resume(true);
    if (guessed) {
      doubts.add(Doubt.Kind.MIXED, body.owner().name);
    }
  }

  /** The trace has run into the thread's frames with no sign of its end. */
  private void giveBackOwnFrames() throws UnusableInputException {
    if (frames.isEmpty() || body.hasWholeStack()) {
      return;
    }
    int own = frames.size();
    // Loggers add the jar to each frame of a trace.
    while (own > 0 && frames.get(own - 1).endsWith(")")) {
      own--;
    }
    if (own == 0) {
      own = endOfFirstProject();
      guessed |= own < frames.size() || !supposed;
      own = own == frames.size() && supposed ? 0 : own;
    }
    for (String frame : frames.subList(own, frames.size())) {
      body.addFrame(frame);
    }
  }

  private int endOfFirstProject() {
    String project = projectOf(frames.get(0));
    int end = 1;
    while (end < frames.size() && projectOf(frames.get(end)).equals(project)) {
      end++;
    }
    return end;
  }

  /** The first two parts of its package. */
  private static String projectOf(String frame) {
    Matcher project = Patterns.PROJECT.matcher(frame);
    return project.lookingAt() ? project.group(1) : "";
  }

  private void begin(boolean onlySupposed) {
    end();
    open = true;
    supposed = onlySupposed;
  }

  private void end() {
    for (String frame : frames) {
      budget.refund(2L * frame.length());
    }
    frames.clear();
    open = false;
  }
}
