package io.kubestall.analyzers.unwrap;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Knows a dump in JSON by its first key. */
final class JsonDumpStart {
  static final int LOOKAHEAD = 2048;

  /** Held apart, so that reading a text dump does not compile it. */
  private static final class Patterns {
    static final Pattern FIRST_KEY =
        Pattern.compile(
            "\"threadDump\" ?: ?\\{|\"threads\" ?: ?\\[|(\"(?:threadName|threadId|blockedCount)\" ?:)");
  }

  private JsonDumpStart() {}

  /** Where the first such key is, or -1. */
  static int keyIn(String text) {
    Matcher key = firstKey(text);
    return key == null ? -1 : key.start();
  }

  /**
   * The text from the dump's start on, with the brackets before its first key supplied again.
   *
   * @param previous the line before, which may hold those brackets
   */
  static @Nullable String in(String text, String previous) {
    Matcher key = firstKey(text);
    if (key == null) {
      return null;
    }
    boolean bareArray = key.group(1) != null;
    String before = (previous + text.substring(0, key.start())).replaceAll("\\s", "");
    if (!before.endsWith(bareArray ? "[{" : "{") || isListOfTexts(text, key.end())) {
      return null;
    }
    return (bareArray ? "[{" : "{") + text.substring(key.start());
  }

  /** Flink's threads are texts, which are read as a log's messages are. */
  private static boolean isListOfTexts(String text, int from) {
    int field = text.indexOf("\"stringifiedThreadInfo\"", from);
    return field >= 0 && field < from + LOOKAHEAD;
  }

  private static @Nullable Matcher firstKey(String text) {
    if (!text.contains("\"thread") && !text.contains("\"blockedCount")) {
      return null;
    }
    Matcher key = Patterns.FIRST_KEY.matcher(text).region(0, Math.min(text.length(), LOOKAHEAD));
    return key.find() ? key : null;
  }
}
