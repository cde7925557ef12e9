package io.kubestall.sidecar.profile;

import io.kubestall.sidecar.collect.Step;
import io.kubestall.sidecar.collect.Visit;
import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A profile, a flight recording, or both from the same moment on. Each fails alone.
 *
 * @param flight the length of the flight recording
 */
public record Profiling(@Nullable Profile profile, @Nullable Duration flight) implements Step {
  /** What {@code --full} takes. */
  public static final Profiling FULL = new Profiling(Profile.USUAL, Profile.USUAL.duration());

  public Profiling {
    if (flight != null && (flight.isNegative() || flight.isZero())) {
      throw new IllegalArgumentException("A flight recording's duration has to be above zero");
    }
  }

  @Override
  public String evidence() {
    return profile != null ? Session.PROFILE : Session.FLIGHT;
  }

  @Override
  public void take(Visit visit) throws IOException {
    try (var session = new Session(visit)) {
      // The flight recorder is slow to start, which would otherwise be most of a short profile.
      if (flight != null) {
        session.startFlight(flight);
      }
      if (profile != null) {
        session.startProfile(profile);
      }
      session.collect();
    }
  }
}
