package io.kubestall.sidecar.profile;

import java.time.Duration;

/**
 * A profile to take.
 *
 * @param interval between samples, for an event that is {@link ProfileEvent#timed}
 */
public record Profile(ProfileEvent event, Duration duration, Duration interval) {
  /** Any faster, and the JVM does little but take samples. */
  private static final Duration SHORTEST_INTERVAL = Duration.ofNanos(100_000);

  public static final Profile USUAL =
      new Profile(ProfileEvent.CPU, Duration.ofSeconds(10), Duration.ofMillis(10));

  public Profile {
    if (duration.isNegative() || duration.isZero()) {
      throw new IllegalArgumentException("A profile's duration has to be above zero");
    }
    if (interval.compareTo(SHORTEST_INTERVAL) < 0) {
      throw new IllegalArgumentException("A profile's interval has to be 0.1 ms or more");
    }
  }
}
