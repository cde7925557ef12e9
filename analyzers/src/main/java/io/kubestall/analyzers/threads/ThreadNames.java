package io.kubestall.analyzers.threads;

/** What thread names say about the groups that threads belong to. */
public final class ThreadNames {
  private static final int SHORTEST_HEX = 4;

  private ThreadNames() {}

  /** The name with every number, decimal or hexadecimal, replaced: {@code pool-N-thread-N}. */
  public static String family(String name) {
    var family = new StringBuilder(name.length());
    int at = 0;
    while (at < name.length()) {
      int end = numberEnd(name, at);
      family.append(end > at ? 'N' : name.charAt(at));
      at = Math.max(end, at + 1);
    }
    return family.toString();
  }

  /** Whether they differ only in what their digits are, which is a quick proof of one family. */
  public static boolean areNumberedAlike(String first, String second) {
    int length = first.length();
    if (second.length() != length) {
      return false;
    }
    for (int i = 0; i < length; i++) {
      char one = first.charAt(i);
      char other = second.charAt(i);
      if (one != other && (one < '0' || one > '9' || other < '0' || other > '9')) {
        return false;
      }
    }
    return true;
  }

  /** Letters are digits only in a whole word of them that has a decimal digit too. */
  private static int numberEnd(String name, int from) {
    int end = from;
    if (from == 0 || !Character.isLetterOrDigit(name.charAt(from - 1))) {
      boolean decimal = false;
      for (; end < name.length() && Character.digit(name.charAt(end), 16) >= 0; end++) {
        decimal |= Character.isDigit(name.charAt(end));
      }
      boolean whole = end == name.length() || !Character.isLetter(name.charAt(end));
      if (decimal && whole && end - from >= SHORTEST_HEX) {
        return end;
      }
    }
    end = from;
    while (end < name.length() && Character.isDigit(name.charAt(end))) {
      end++;
    }
    return end;
  }

  /** The name without its final number: {@code pool-3-thread}. */
  static String pool(String name) {
    int end = name.length();
    while (end > 0 && Character.isDigit(name.charAt(end - 1))) {
      end--;
    }
    while (end > 0 && "-_#. ".indexOf(name.charAt(end - 1)) >= 0) {
      end--;
    }
    return end == 0 ? name : name.substring(0, end);
  }
}
