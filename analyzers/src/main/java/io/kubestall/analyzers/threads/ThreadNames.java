package io.kubestall.analyzers.threads;

/** What thread names say about the groups that threads belong to. */
public final class ThreadNames {
  private ThreadNames() {}

  /** The name with every number replaced: {@code pool-N-thread-N}. */
  public static String family(String name) {
    var family = new StringBuilder(name.length());
    for (int i = 0; i < name.length(); i++) {
      if (!Character.isDigit(name.charAt(i))) {
        family.append(name.charAt(i));
      } else if (i == 0 || !Character.isDigit(name.charAt(i - 1))) {
        family.append('N');
      }
    }
    return family.toString();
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
