package io.kubestall.recording;

/**
 * A thread's name as the kernel keeps it, in 15 bytes. Of a longer name HotSpot keeps the start up
 * to JDK 25, and from JDK 26 on both ends: {@code Signal Dispatch}, {@code Signal ..atcher}.
 */
public record KernelName(String text) {
  private static final int LENGTH = 15;
  private static final String GAP = "..";

  /** Whether a thread with this full name would be shown so. */
  public boolean standsFor(String name) {
    if (name.length() <= LENGTH) {
      return text.equals(name);
    }
    int gap = text.indexOf(GAP);
    return text.length() == LENGTH
        && name.startsWith(head())
        && (gap < 0 || name.endsWith(text.substring(gap + GAP.length())));
  }

  /** Whether the full name may start so, as the names of a pool's numbered threads do. */
  public boolean mayStartWith(String start) {
    return text.startsWith(start) || (text.length() == LENGTH && start.startsWith(head()));
  }

  private String head() {
    int gap = text.indexOf(GAP);
    return gap > 0 ? text.substring(0, gap) : text;
  }
}
