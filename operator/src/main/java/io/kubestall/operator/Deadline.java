package io.kubestall.operator;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;

/** The moment by which something has to end. */
public record Deadline(Instant at, Clock clock) {
  /** The time left, which is never negative. */
  public Duration remaining() {
    Duration left = Duration.between(clock.instant(), at);
    return left.isNegative() ? Duration.ZERO : left;
  }

  public boolean passed() {
    return remaining().isZero();
  }

  /** This deadline, or {@code limit} from now if that is sooner. */
  public Deadline within(Duration limit) {
    Instant sooner = clock.instant().plus(limit);
    return sooner.isBefore(at) ? new Deadline(sooner, clock) : this;
  }

  /**
   * An earlier deadline that keeps back a fifth of the time left, or {@code most} if that is less.
   */
  public Deadline reserving(Duration most) {
    return new Deadline(at.minus(Collections.min(List.of(most, remaining().dividedBy(5)))), clock);
  }
}
