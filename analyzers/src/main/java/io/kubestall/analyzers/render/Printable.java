package io.kubestall.analyzers.render;

/** Text that came from a JVM, made safe to show on one line of a terminal. */
public final class Printable {
  private Printable() {}

  /** Spells out line breaks, terminal escapes, bidi controls and other invisible characters. */
  public static String of(String text) {
    if (isPlainAscii(text)) {
      return text;
    }
    var safe = new StringBuilder();
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      int point = text.codePointAt(i);
      switch (point) {
        case '\n' -> safe.append("\\n");
        case '\r' -> safe.append("\\r");
        case '\t' -> safe.append("\\t");
        default -> {
          if (isInvisible(point)) {
            safe.append("\\u{").append(Integer.toHexString(point)).append('}');
          } else {
            safe.appendCodePoint(point);
          }
        }
      }
    }
    return safe.toString();
  }

  /** How many terminal columns printable text takes. */
  static int columns(String text) {
    if (isPlainAscii(text)) {
      return text.length();
    }
    return text.codePoints().map(Printable::columns).sum();
  }

  /** Printable text cut to fit. The middle goes, because names differ at their ends. */
  static String shortened(String text, int columns) {
    if (columns(text) <= columns) {
      return text;
    }
    int head = 0;
    int tail = text.length();
    int room = columns - "...".length();
    for (boolean front = true; ; front = !front) {
      int point = front ? text.codePointAt(head) : text.codePointBefore(tail);
      room -= columns(point);
      if (room < 0) {
        return text.substring(0, head) + "..." + text.substring(tail);
      }
      if (front) {
        head += Character.charCount(point);
      } else {
        tail -= Character.charCount(point);
      }
    }
  }

  private static int columns(int point) {
    int type = Character.getType(point);
    if (type == Character.NON_SPACING_MARK || type == Character.ENCLOSING_MARK) {
      return 0;
    }
    boolean wide =
        (point >= 0x2E80 && point <= 0xA4CF)
            || (point >= 0xAC00 && point <= 0xD7A3)
            || (point >= 0xF900 && point <= 0xFAFF)
            || (point >= 0xFF00 && point <= 0xFF60)
            || (point >= 0x1F300 && point <= 0x1FAFF)
            || (point >= 0x20000 && point <= 0x3FFFD);
    return wide ? 2 : 1;
  }

  private static boolean isPlainAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
        return false;
      }
    }
    return true;
  }

  private static boolean isInvisible(int point) {
    return switch (Character.getType(point)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          true;
      default -> false;
    };
  }
}
