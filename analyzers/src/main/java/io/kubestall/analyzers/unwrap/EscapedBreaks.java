package io.kubestall.analyzers.unwrap;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Line breaks and tabs as syslog ({@code #012}) and string literals ({@code \n}) write them. */
final class EscapedBreaks implements Envelope {
  private static final Pattern INDENT = Pattern.compile("(?:#011|\\\\t){1,8}(?= ?(?:at |- ))");

  @Override
  public @Nullable List<LogRecord> open(LogRecord record) {
    String text = record.text();
    if (!text.contains("#011") && !text.contains("\\t")) {
      return null;
    }
    String plain;
    if (text.contains("#012#011at ")) {
      plain = text.replace("#015", "").replace("#012", "\n");
    } else if (text.contains("\\n\\tat ")) {
      plain = text.replace("\\r\\n", "\n").replace("\\n", "\n").replace("\\\"", "\"");
    } else {
      // Between quotes it is part of a name, or of a string in JSON.
      Matcher indent = INDENT.matcher(text);
      boolean found =
          indent.find() && pairsQuotes(text.substring(0, indent.start())) && pairsQuotes(text);
      plain = found ? indent.replaceFirst("\t") : text;
    }
    return plain.equals(text) ? null : List.of(record.withText(plain));
  }

  private static boolean pairsQuotes(String text) {
    return text.chars().filter(next -> next == '"').count() % 2 == 0;
  }
}
