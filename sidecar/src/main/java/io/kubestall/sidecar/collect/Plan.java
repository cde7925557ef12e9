package io.kubestall.sidecar.collect;

import io.kubestall.recording.Secrets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * What to record.
 *
 * @param timeLimit after this, nothing new is begun
 * @param steps what follows the dumps, in order
 */
public record Plan(
    int dumps, Duration interval, Duration timeLimit, Secrets secrets, List<Step> steps) {
  /** Dumps and the cheap diagnostics, with no limit on time. */
  public static Plan of(int dumps, Duration interval) {
    return new Plan(dumps, interval, Duration.ofDays(365), Secrets.standard(), List.of());
  }

  public Plan then(Step step) {
    var more = new ArrayList<>(steps);
    more.add(step);
    return new Plan(dumps, interval, timeLimit, secrets, List.copyOf(more));
  }
}
