package io.kubestall.analyzers.parse;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the time in the line that dates a dump. */
final class Timestamps {
  private static final Pattern TIME =
      Pattern.compile(
          "(\\d{4})[-/](\\d\\d)[-/](\\d\\d)(?:T| | at )(\\d\\d):(\\d\\d):(\\d\\d)(?:[.,:](\\d{1,9}))?");

  private Timestamps() {}

  /** The last time in the text, as written, whatever its zone. */
  static @Nullable LocalDateTime lastIn(String text) {
    LocalDateTime last = null;
    Matcher time = TIME.matcher(text);
    while (time.find()) {
      String fraction = time.group(7) == null ? "" : time.group(7);
      try {
        last =
            LocalDateTime.of(
                Integer.parseInt(time.group(1)),
                Integer.parseInt(time.group(2)),
                Integer.parseInt(time.group(3)),
                Integer.parseInt(time.group(4)),
                Integer.parseInt(time.group(5)),
                Integer.parseInt(time.group(6)),
                Integer.parseInt(fraction + "0".repeat(9 - fraction.length())));
      } catch (DateTimeException notATime) {
        last = null;
      }
    }
    return last;
  }
}
