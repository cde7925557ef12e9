package io.kubestall.explain;

import java.util.List;

/** Fits texts into a number of characters. Each text has its most valuable lines first. */
final class Budget {
  private static final String CUT = "[the rest is left out for length]\n";
  private static final int SMALLEST_SHARE = 300;
  private static final int NOTE_LENGTH = 60;

  private Budget() {}

  /**
   * Joins texts that end in a line break, the most important first. Each is sure of a share, so
   * that one long text cannot crowd out the verdicts of the others; what is left goes by rank.
   */
  static String join(List<String> texts, int budget) {
    int room = budget - NOTE_LENGTH;
    int shown = Math.min(texts.size(), Math.max(1, room / SMALLEST_SHARE));
    int share = Math.max(SMALLEST_SHARE, room / 2 / Math.max(1, shown));
    int spare = room;
    for (String text : texts.subList(0, shown)) {
      spare -= Math.min(text.length(), share);
    }
    var joined = new StringBuilder();
    for (String text : texts.subList(0, shown)) {
      int allowed = spare + Math.min(text.length(), share);
      String fitted = cut(text, allowed);
      spare = allowed - fitted.length();
      joined.append(fitted);
    }
    if (shown < texts.size()) {
      joined.append("[").append(texts.size() - shown).append(" more are left out for length]\n");
    }
    return joined.toString();
  }

  private static String cut(String text, int length) {
    if (text.length() <= length) {
      return text;
    }
    int room = length - CUT.length();
    int end = text.lastIndexOf('\n', room - 1) + 1;
    // A long line is worth more in part than not at all when it is most of what fits.
    return (end > room / 2 ? text.substring(0, end) : Quoted.clip(text, room - 1) + "\n") + CUT;
  }
}
