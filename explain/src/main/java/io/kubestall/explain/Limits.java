package io.kubestall.explain;

import java.time.Duration;

/**
 * How long and how much to listen to a model.
 *
 * @param deadline for everything: connecting, retries and the whole answer
 * @param silence for the next bytes; a model that is being loaded is silent
 * @param characters of the answer; the rest is not waited for
 */
public record Limits(Duration deadline, Duration silence, int characters) {
  private static final Duration USUAL_SILENCE = Duration.ofMinutes(3);

  public static Limits of(Duration deadline, int characters) {
    return new Limits(deadline, USUAL_SILENCE, characters);
  }
}
