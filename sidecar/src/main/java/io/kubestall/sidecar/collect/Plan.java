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
 * @param loadAgent whether an agent may be loaded where virtual threads cannot be listed safely
 *     without
 */
public record Plan(
    int dumps,
    Duration interval,
    Duration timeLimit,
    Secrets secrets,
    List<Step> steps,
    boolean loadAgent) {
  public Plan(int dumps, Duration interval, Duration timeLimit, Secrets secrets, List<Step> steps) {
    this(dumps, interval, timeLimit, secrets, steps, false);
  }

  /** Dumps and the cheap diagnostics, with no limit on time. */
  public static Plan of(int dumps, Duration interval) {
    return new Plan(dumps, interval, Duration.ofDays(365), Secrets.standard(), List.of());
  }

  public Plan then(Step step) {
    var more = new ArrayList<>(steps);
    more.add(step);
    return new Plan(dumps, interval, timeLimit, secrets, List.copyOf(more), loadAgent);
  }

  public Plan loadingAgent(boolean allowed) {
    return new Plan(dumps, interval, timeLimit, secrets, steps, allowed);
  }
}
