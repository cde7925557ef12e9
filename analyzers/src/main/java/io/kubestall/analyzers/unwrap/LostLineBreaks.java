package io.kubestall.analyzers.unwrap;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Threads that were pasted where line breaks become spaces. */
final class LostLineBreaks implements Envelope {
  private static final String STATE = " java.lang.Thread.State: ";

  /** Held apart, so that reading a plain dump does not compile it. */
  private static final class Patterns {
    static final Pattern LINE_START =
        Pattern.compile(
            "(?<!\\s|held by|owned by)\\s++(?=java\\.lang\\.Thread\\.State: |at [\\w$.@/]++[<(]"
                + "|- (?:locked|waiting|parking|eliminated|None|<0x)|Locked ownable"
                + "|\"[^\"]{0,200}+\"(?: #\\d| daemon | (?:os_)?prio=|:)"
                + "|Full thread dump|JNI global ref|Found (?:one|\\d)|Java stack information"
                + "|waiting (?:to lock monitor|for ownable)|which is held by|={9})");
  }

  @Override
  public @Nullable List<LogRecord> open(LogRecord record) {
    String text = record.text();
    int state = text.indexOf(STATE);
    if (state < 0 || text.indexOf("at ", state) < 0 || text.lastIndexOf('"', state) < 0) {
      return null;
    }
    String broken = Patterns.LINE_START.matcher(text).replaceAll("\n");
    return broken.equals(text) ? null : List.of(record.withText(broken));
  }
}
