package io.kubestall.explain;

import io.kubestall.analyzers.render.Printable;

/** Text that came from a JVM, as it may appear in a prompt: masked, bounded and on one line. */
final class Quoted {
  private static final int NAME_LENGTH = 160;
  private static final int SENTENCE_LENGTH = 600;

  private Quoted() {}

  /** A name, in quotes that it cannot close. */
  static String name(String name) {
    String masked = Masking.mask(name, NAME_LENGTH);
    return '"' + inert(masked.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
  }

  /** A sentence or a frame, which may hold names. */
  static String text(String text) {
    return inert(Masking.mask(text, SENTENCE_LENGTH));
  }

  /** At most so many characters, and never half of a surrogate pair. */
  static String clip(String text, int length) {
    return text.length() <= length ? text : head(text, length - "...".length()) + "...";
  }

  static String head(String text, int length) {
    if (text.length() <= length) {
      return text;
    }
    boolean splitsPair = length > 0 && Character.isHighSurrogate(text.charAt(length - 1));
    return text.substring(0, splitsPair ? length - 1 : length);
  }

  /** Without a line break or a closing tag, data cannot leave the block that it stands in. */
  private static String inert(String text) {
    return clip(Printable.of(text), SENTENCE_LENGTH).replace("</", "<\\/");
  }
}
