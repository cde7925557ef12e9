package io.kubestall.operator.status;

import io.kubestall.api.Failure;

/**
 * Text from a pod, made fit for a status: one line, bounded, with nothing that steers a terminal.
 */
public final class Excerpt {
  static final int SUMMARY = 700;

  private Excerpt() {}

  public static String of(String text, int most) {
    var out = new StringBuilder();
    for (int index = 0;
        index < text.length();
        index += Character.charCount(text.codePointAt(index))) {
      if (out.length() >= most) {
        return out.append('…').toString();
      }
      int point = text.codePointAt(index);
      switch (Character.getType(point)) {
        case Character.CONTROL,
            Character.FORMAT,
            Character.SURROGATE,
            Character.LINE_SEPARATOR,
            Character.PARAGRAPH_SEPARATOR ->
            out.append(point == '\n' ? "\\n" : "\\u%04x".formatted(point));
        default -> out.appendCodePoint(point);
      }
    }
    return out.toString();
  }

  /** The remedy is ours and short, and stays whole. */
  static Failure of(Failure failure, int most) {
    return new Failure(failure.reason(), of(failure.message(), most), failure.remedy());
  }
}
