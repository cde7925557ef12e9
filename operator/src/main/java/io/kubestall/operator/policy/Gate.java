package io.kubestall.operator.policy;

import io.kubestall.api.Durations;
import io.kubestall.api.PolicySpec;
import io.kubestall.api.PolicyStatus;
import io.kubestall.api.StallInspection;
import io.kubestall.api.Trigger;
import io.kubestall.operator.InspectionId;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Keeps an outage from becoming a storm of inspections: the cooldown, the rate limit, suspension.
 */
final class Gate {
  /** More firings than this stay in memory but not in the status, which has to stay small. */
  private static final int PERSISTED = 250;

  /** After one inspection that found no stall there is no pause; after more: 10 s, 30 s, 70 s... */
  private static final Duration PAUSE_STEP = Duration.ofSeconds(10);

  /** What comes of a signal. */
  enum Answer {
    FIRED,
    COOLDOWN,
    RATE_LIMIT,
    SUSPENDED,
    /** The container has been inspected since it happened. */
    KNOWN
  }

  private final PolicySpec spec;
  private final Duration cooldown;
  private final Duration window;
  private final Function<InspectionId, Optional<StallInspection>> lookUp;
  private final List<Firing> firings = new ArrayList<>();

  /** Goes on from the firings in a status and from the policy's inspections, which overlap. */
  Gate(
      PolicySpec spec,
      Collection<PolicyStatus.Firing> earlier,
      Collection<StallInspection> made,
      Function<InspectionId, Optional<StallInspection>> lookUp) {
    this.spec = spec;
    this.cooldown = Durations.parse(spec.cooldown());
    this.window = Durations.parse(spec.rateLimit().per());
    this.lookUp = lookUp;
    made.forEach(this::record);
    var onlyInStatus = new ArrayList<>(earlier);
    firings.forEach(firing -> onlyInStatus.remove(firing.listed()));
    onlyInStatus.forEach(listed -> firings.add(new Firing(listed)));
    firings.sort(Comparator.comparing(Firing::time));
  }

  Answer ask(Signal signal, Instant now) {
    List<Firing> own = firings.stream().filter(firing -> firing.covers(signal, lookUp)).toList();
    Instant happened = signal.at().truncatedTo(ChronoUnit.SECONDS);
    if (own.stream().anyMatch(firing -> !firing.time().isBefore(happened))) {
      return Answer.KNOWN;
    } else if (spec.suspend()) {
      return Answer.SUSPENDED;
    }
    int inWindow = since(firings, now.minus(window)).size();
    List<Firing> cooling = since(own, now.minus(cooldown));
    if (signal.pod() != null && !cooling.isEmpty()) {
      // Flaky probes leave half of the rate limit to containers that have had no inspection.
      return inWindow * 2 < spec.rateLimit().inspections() && mayLookAgain(signal, cooling, now)
          ? Answer.FIRED
          : Answer.COOLDOWN;
    }
    return inWindow >= spec.rateLimit().inspections() ? Answer.RATE_LIMIT : Answer.FIRED;
  }

  void record(StallInspection made) {
    firings.add(new Firing(made));
  }

  /** The firings that still count, oldest first. */
  List<PolicyStatus.Firing> recent(Instant now) {
    Instant oldest = now.minus(Collections.max(List.of(cooldown, window, Duration.ofMinutes(1))));
    firings.removeIf(firing -> firing.time().isBefore(oldest));
    return firings.stream()
        .skip(Math.max(0, firings.size() - PERSISTED))
        .map(Firing::listed)
        .toList();
  }

  /**
   * One slow probe must not hide the stall that follows it. The other triggers repeat for as long
   * as their condition lasts, and so bring no news.
   */
  private boolean mayLookAgain(Signal signal, List<Firing> cooling, Instant now) {
    Firing last = cooling.get(cooling.size() - 1);
    boolean news =
        signal.type() == Trigger.Type.PROBE_FAILURE
            || (signal.type() == Trigger.Type.CRASH && !last.wasFor(Trigger.Type.CRASH));
    Duration pause = PAUSE_STEP.multipliedBy((1L << Math.min(cooling.size() - 1, 20)) - 1);
    return news && !now.isBefore(last.time().plus(pause)) && last.foundNoStall(lookUp);
  }

  private static List<Firing> since(List<Firing> firings, Instant start) {
    return firings.stream().filter(firing -> firing.time().isAfter(start)).toList();
  }
}
