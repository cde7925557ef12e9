package io.kubestall.analyzers.sockets;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** A line of a sockets sample: a word, then {@code name=value} fields. */
record Fields(String word, Map<String, String> values) {
  /** These fields are users' text, and run to the end of the line. */
  private static final Set<String> LAST = Set.of("path", "name");

  private static final int MOST_DIGITS = 18;

  static Fields of(String line) {
    int at = endOfWord(line, 0);
    var fields = new Fields(line.substring(0, at), new HashMap<>());
    while (at < line.length()) {
      int end = endOfWord(line, at + 1);
      String field = line.substring(at + 1, end);
      int equals = field.indexOf('=');
      if (equals > 0) {
        String name = field.substring(0, equals);
        end = LAST.contains(name) ? line.length() : end;
        fields.values.put(name, line.substring(at + equals + 2, end));
      }
      at = end;
    }
    return fields;
  }

  /** Empty where it is missing. */
  String text(String name) {
    return values.getOrDefault(name, "");
  }

  boolean hasNumber(String name) {
    String digits = text(name);
    return !digits.isEmpty()
        && digits.length() <= MOST_DIGITS
        && digits.chars().allMatch(digit -> digit >= '0' && digit <= '9');
  }

  /** Zero where it is missing. */
  long number(String name) {
    return hasNumber(name) ? Long.parseLong(text(name)) : 0;
  }

  private static int endOfWord(String line, int from) {
    int space = line.indexOf(' ', from);
    return space < 0 ? line.length() : space;
  }
}
