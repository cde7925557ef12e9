package io.kubestall.analyzers.parse;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What a log puts before each line of a dump, learned from one line. Times and counters in it vary,
 * so it is matched by shape: as many words, each starting with the same kind of character.
 */
final class LinePrefix {
  static final LinePrefix NONE = new LinePrefix("");

  private static final String POD = "[pod/";

  private final byte[] shapes;
  private final boolean indented;
  private final @Nullable String pod;

  // A last word that touches the text, as in "12:text", ends at the n-th of its last character.
  private final byte joint;
  private final int joints;

  private LinePrefix(String sample) {
    byte[] bytes = sample.getBytes(UTF_8);
    byte[] found = new byte[bytes.length];
    int words = 0;
    int lastWord = 0;
    for (int i = 0; i < bytes.length; i++) {
      if (!isSpace(bytes[i]) && (i == 0 || isSpace(bytes[i - 1]))) {
        found[words++] = shape(bytes[i]);
        lastWord = i;
      }
    }
    shapes = Arrays.copyOf(found, words);
    indented = words > 0 && isSpace(bytes[0]);
    pod = sample.startsWith(POD) ? sample.substring(0, sample.indexOf(']') + 1) : null;
    joint = words == 0 ? (byte) ' ' : bytes[bytes.length - 1];
    int count = 0;
    for (int i = lastWord; i < bytes.length && !isSpace(joint); i++) {
      count += bytes[i] == joint ? 1 : 0;
    }
    joints = count;
  }

  static LinePrefix like(String sample) {
    return sample.isBlank() ? NONE : new LinePrefix(sample);
  }

  /** The container that {@code kubectl logs --prefix} names. */
  @Nullable String pod() {
    return pod;
  }

  boolean isOfAnotherPod(Lines line) {
    return pod != null && line.has(POD, line.start()) && !line.has(pod, line.start());
  }

  /** Where the line's own text starts: at the line's start if it has no such prefix. */
  int skip(Lines line) {
    byte[] bytes = line.buffer();
    int end = line.end();
    int at = line.start();
    if (shapes.length == 0 || at == end || (isSpace(bytes[at]) && !indented)) {
      return at;
    }
    for (int word = 0; word < shapes.length; word++) {
      while (at < end && isSpace(bytes[at])) {
        at++;
      }
      if (at == end || shape(bytes[at]) != shapes[word]) {
        return line.start();
      }
      int jointsLeft = word == shapes.length - 1 ? joints : 0;
      for (; at < end && !isSpace(bytes[at]); at++) {
        if (bytes[at] == joint && --jointsLeft == 0) {
          return at + 1;
        }
        if (bytes[at] == '#' && line.has("#011", at)) {
          return at;
        }
      }
    }
    return Math.min(end, at + 1);
  }

  private static boolean isSpace(byte character) {
    return character == ' ' || character == '\t';
  }

  private static byte shape(byte first) {
    return first < 0 || Character.isLetterOrDigit(first) ? (byte) 'a' : first;
  }
}
