package io.kubestall.analyzers.sockets;

import java.time.Duration;

/**
 * How sure it is that one end of a connection owes the other an answer, from least to most. No
 * payload is read, so this rests on who spoke last, and on the queues.
 */
public enum Debt {
  NONE,
  /** The two ends spoke within one tick of the kernel's clock. */
  TIE,
  /** The other end spoke last, though so soon after that it may only have acknowledged. */
  POSSIBLE,
  /** The other end spoke last, and of its own accord. */
  LIKELY,
  /** This end has never said a word. */
  NEVER_ANSWERED,
  /** This end has not even taken the connection or the bytes. */
  NOT_TAKEN;

  private static final Duration OWN_ACCORD = Duration.ofSeconds(1);

  /** The debt of the end that has said so much, so long ago, to the one that has asked so much. */
  static Debt of(long said, Duration saidAgo, long asked, Duration askedAgo) {
    Duration gap = saidAgo.minus(askedAgo);
    if (asked == 0) {
      return NONE;
    }
    if (said == 0) {
      return NEVER_ANSWERED;
    }
    if (gap.isNegative()) {
      return NONE;
    }
    return gap.isZero() ? TIE : gap.compareTo(OWN_ACCORD) < 0 ? POSSIBLE : LIKELY;
  }

  public boolean isAtLeast(Debt other) {
    return compareTo(other) >= 0;
  }
}
