package io.kubestall.analyzers.unwrap;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The first sign in a text that it is a line of a dump, whatever stands before that.
 *
 * @param at where the dump's own text starts
 */
public record Landmark(Kind kind, int at) {
  private static final Landmark NONE = new Landmark(Kind.NONE, 0);

  /** What the line is in its dump. */
  public enum Kind {
    BANNER,
    HEADER,
    STATE,
    FRAME,
    LOCK,
    /** The line after HotSpot's last thread. */
    END,
    DEADLOCK,
    /** The line that ends the report on deadlocks. */
    DEADLOCK_TOTAL,
    /** The start of a javacore or of a crash log. */
    OTHER_START,
    NONE
  }

  /** Text that a line of this kind starts with, and a pattern for how it has to go on. */
  private static final class Cue {
    final Kind kind;
    final String start;
    private final String rest;
    private @Nullable Pattern compiled;

    Cue(Kind kind, String start, String rest) {
      this.kind = kind;
      this.start = start;
      this.rest = rest;
    }

    boolean isAt(String text, int at) {
      if (!text.startsWith(start, at)) {
        return false;
      }
      if (rest.isEmpty()) {
        return true;
      }
      // Patterns are immutable, so two threads that race only compile one twice.
      Pattern pattern = compiled == null ? Pattern.compile(rest) : compiled;
      compiled = pattern;
      return pattern.matcher(text).region(at + start.length(), text.length()).lookingAt();
    }
  }

  private static final Cue[] CUES = {
    // A log message that merely speaks of a dump names no VM.
    new Cue(Kind.BANNER, "Full thread dump", ".{0,200}?(?:VM|\\()"),
    new Cue(Kind.BANNER, "Debugger attached successfully", ""),
    new Cue(Kind.BANNER, "Process Thread Dump:", ""),
    new Cue(
        Kind.HEADER,
        "\"",
        ".{0,1000}?\"(?: #\\d++)?(?: \\[\\d++\\])?(?: daemon)?"
            + " (?:(?:os_)?prio=|tid=|cpu=|[Ii]d=\\d|- Thread t@|\\[Internal\\])"),
    new Cue(Kind.HEADER, "#", "\\d++ \".{0,1000}?\" (?:virtual|[A-Z_]{3,13} \\d{4}-)"),
    new Cue(Kind.HEADER, "Thread ", "(?:t@)?\\d++(?:: \\(state = | \\(.{0,1000}\\):\\s*+$)"),
    new Cue(Kind.STATE, "java.lang.Thread.State:", ""),
    new Cue(Kind.FRAME, "at ", "[^\\s(.]++\\.[^\\s(]++\\("),
    new Cue(
        Kind.LOCK,
        "- ",
        " ?(?:locked|waiting (?:on|to lock|to re-lock in wait\\(\\))|parking to wait for|blocked on)"
            + " ++(?:<|\\(a |\\S+@)"),
    new Cue(Kind.END, "JNI global ref", ""),
    new Cue(Kind.DEADLOCK, "Found one Java-level deadlock", ""),
    new Cue(Kind.DEADLOCK_TOTAL, "Found ", "\\d++ deadlock"),
    new Cue(Kind.OTHER_START, "0SECTION ", ""),
    new Cue(Kind.OTHER_START, "# A fatal error has been detected", ""),
    new Cue(Kind.OTHER_START, "# There is insufficient memory for the Java", "")
  };

  /** A line of many quotes would otherwise be searched from each. */
  private static final int MAX_PREFIX = 1024;

  private static final boolean[] STARTS_A_CUE = new boolean[128];

  static {
    for (Cue cue : CUES) {
      STARTS_A_CUE[cue.start.charAt(0)] = true;
    }
  }

  public static Landmark in(String text) {
    char[] head = new char[Math.min(text.length(), MAX_PREFIX)];
    text.getChars(0, head.length, head, 0);
    char before = ' ';
    for (int at = 0; at < head.length; at++) {
      char next = head[at];
      if (next < STARTS_A_CUE.length && STARTS_A_CUE[next] && canPrecede(before, text, at)) {
        for (Cue cue : CUES) {
          if (cue.start.charAt(0) == next && cue.isAt(text, at)) {
            return new Landmark(cue.kind, at);
          }
        }
      }
      before = next;
    }
    return NONE;
  }

  /** White space, the last character of a prefix, or of an escaped tab. */
  private static boolean canPrecede(char before, String text, int at) {
    return switch (before) {
      // The owner of a lock may be written as a header is.
      case ' ' -> !text.startsWith("owned by ", at - "owned by ".length());
      case '\t', '\n', ':', '|', '>', ']', ',', '`' -> true;
      case 't' -> text.startsWith("\\t", at - 2);
      case '1' -> text.startsWith("#011", at - 4);
      case '"' -> text.charAt(at) != '"';
      default -> false;
    };
  }
}
