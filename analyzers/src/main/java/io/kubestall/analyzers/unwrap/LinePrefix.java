package io.kubestall.analyzers.unwrap;

/**
 * What a log puts before each line of a dump, learned from one line. Times and counters in it vary,
 * so it is matched by shape: as many words, each starting with the same kind of character.
 */
final class LinePrefix {
  static final LinePrefix NONE = new LinePrefix("");

  private final String shapes;
  private final boolean indented;

  // A last word that touches the text, as in "12:text", ends at the n-th of its last character.
  private final char joint;
  private final int joints;

  private LinePrefix(String sample) {
    var found = new StringBuilder();
    int lastWord = 0;
    for (int at = wordStart(sample, 0); at < sample.length(); ) {
      found.append(shape(sample.charAt(at)));
      lastWord = at;
      at = wordStart(sample, wordEnd(sample, at));
    }
    shapes = found.toString();
    indented = !shapes.isEmpty() && isSpace(sample.charAt(0));
    joint = shapes.isEmpty() ? ' ' : sample.charAt(sample.length() - 1);
    int count = 0;
    for (int at = lastWord; at < sample.length() && !isSpace(joint); at++) {
      count += sample.charAt(at) == joint ? 1 : 0;
    }
    joints = count;
  }

  static LinePrefix like(String sample) {
    return sample.isBlank() ? NONE : new LinePrefix(sample);
  }

  /** Where the line's own text starts: at 0 if it has no such prefix. */
  int lengthIn(String line) {
    if (shapes.isEmpty() || line.isEmpty() || (isSpace(line.charAt(0)) && !indented)) {
      return 0;
    }
    int at = 0;
    for (int word = 0; word < shapes.length(); word++) {
      at = wordStart(line, at);
      if (at == line.length() || shape(line.charAt(at)) != shapes.charAt(word)) {
        return 0;
      }
      int end = wordEnd(line, at);
      int jointsLeft = word == shapes.length() - 1 ? joints : 0;
      for (; at < end; at++) {
        if (line.charAt(at) == joint && --jointsLeft == 0) {
          return at + 1;
        }
      }
    }
    return Math.min(line.length(), at + 1);
  }

  private static int wordStart(String line, int from) {
    int at = from;
    while (at < line.length() && isSpace(line.charAt(at))) {
      at++;
    }
    return at;
  }

  /** Labels in braces are one word, since their number varies. */
  private static int wordEnd(String line, int from) {
    int at = line.charAt(from) == '{' ? Math.max(from, line.indexOf('}', from)) : from;
    while (at < line.length() && !isSpace(line.charAt(at))) {
      at++;
    }
    return at;
  }

  private static boolean isSpace(char character) {
    return character == ' ' || character == '\t';
  }

  private static char shape(char first) {
    return first > '~' || Character.isLetterOrDigit(first) ? 'a' : first;
  }
}
