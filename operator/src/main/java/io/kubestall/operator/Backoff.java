package io.kubestall.operator;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;

/** When to try something again: after 1 s, then twice as long each time, up to a minute. */
public record Backoff(Instant at, Duration pause) {
  private static final Duration FIRST = Duration.ofSeconds(1);
  private static final Duration LONGEST = Duration.ofMinutes(1);

  public static Backoff first(Instant now) {
    return new Backoff(now, Duration.ZERO);
  }

  public boolean due(Instant now) {
    return !now.isBefore(at);
  }

  /** Whether an attempt has failed. */
  public boolean failed() {
    return !pause.isZero();
  }

  public Backoff next(Instant now) {
    Duration longer = failed() ? Collections.min(List.of(pause.multipliedBy(2), LONGEST)) : FIRST;
    return new Backoff(now.plus(longer), longer);
  }
}
