package io.kubestall.analyzers.unwrap;

import java.util.List;
import java.util.regex.Pattern;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;

/**
 * What chats, word processors and web pages make of a dump's characters. Text between plain quotes
 * is a thread's name, and stays as it is.
 */
final class PastedCharacters implements Envelope {
  /** Held apart, so that reading a plain dump compiles none. */
  private static final class Patterns {
    static final Pattern INVISIBLE = Pattern.compile("[\\u200b-\\u200f\\u2060\\ufeff\\u00ad\\x00]");
    static final Pattern SPACE = Pattern.compile("[\\p{Zs}&&[^ ]]");
    static final Pattern QUOTE = Pattern.compile("[\\u201c-\\u201f\\u00ab\\u00bb\\u2033\\uff02]");
    static final Pattern BULLET =
        Pattern.compile(
            "[\\u2010-\\u2015\\u2212\\u2022\\u2023\\u2043\\u2219\\u00b7\\u25a0-\\u25ff\\uf0b7]\\s*+"
                + "|(?<!\\S)\\*\\s++(?=locked|waiting|parking|blocked|eliminated|None|<)");
    static final Pattern MARKDOWN_ESCAPE = Pattern.compile("\\\\(?=[-<>$_#*.=()\\[\\]])");
    static final Pattern BREAK = Pattern.compile("(?i)<br ?/?>");
    static final Pattern FENCE =
        Pattern.compile("(?i)</?(?:pre|code|p|div|span)(?: [^<>]*+)?>|```");
  }

  @Override
  public @Nullable List<LogRecord> open(LogRecord record) {
    String repaired = repair(record.text());
    return repaired.equals(record.text()) ? null : List.of(record.withText(repaired));
  }

  static String repair(String text) {
    if (!mayBePasted(text)) {
      return text;
    }
    String[] parts = text.split("\"", -1);
    if (parts.length % 2 == 0) {
      // An odd quote is part of a name, so nothing shows where that ends.
      return text;
    }
    for (int i = 0; i < parts.length; i += 2) {
      boolean mayBeInName = parts[0].isEmpty() && i < parts.length - 1;
      if (!mayBeInName || parts[i].contains("owned")) {
        parts[i] = plain(parts[i]);
      }
    }
    return String.join("\"", parts);
  }

  /** Most headers have none of the characters that are looked for. */
  private static boolean mayBePasted(String text) {
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if (next > '~' || next == 0 || (next < 'a' && "&\\*<`".indexOf(next) >= 0)) {
        return true;
      }
    }
    return false;
  }

  private static String plain(String pasted) {
    String text = Patterns.BREAK.matcher(pasted).replaceAll("\n");
    text = Patterns.FENCE.matcher(text).replaceAll("");
    if (text.indexOf('&') >= 0 && text.indexOf(';') >= 0) {
      // What the entities stand for may be quotes, so the rest waits for the next round.
      String decoded = Parser.unescapeEntities(text, true);
      if (!decoded.equals(text)) {
        return decoded;
      }
    }
    text = Patterns.INVISIBLE.matcher(text).replaceAll("");
    text = Patterns.SPACE.matcher(text).replaceAll(" ");
    if (Patterns.QUOTE.matcher(text).find()) {
      return Patterns.QUOTE.matcher(text).replaceAll("\"");
    }
    text = Patterns.MARKDOWN_ESCAPE.matcher(text).replaceAll("");
    return Patterns.BULLET.matcher(text).replaceAll("- ");
  }
}
