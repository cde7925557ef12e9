package io.kubestall.operator.policy;

import io.kubestall.api.Durations;
import io.kubestall.api.PolicySpec;
import io.kubestall.api.PolicyStatus;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/**
 * Keeps an outage from becoming a storm of inspections: the cooldown, the rate limit, suspension.
 */
final class Gate {
  /** More firings than this stay in memory but not in the status, which has to stay small. */
  private static final int PERSISTED = 250;

  /** What comes of a signal. */
  enum Answer {
    FIRED,
    COOLDOWN,
    RATE_LIMIT,
    SUSPENDED,
    /** The pod has been inspected since it happened. */
    KNOWN
  }

  private final PolicySpec spec;
  private final Duration cooldown;
  private final Duration window;
  private final List<PolicyStatus.Firing> firings;

  Gate(PolicySpec spec, Collection<PolicyStatus.Firing> earlier) {
    this.spec = spec;
    this.cooldown = Durations.parse(spec.cooldown());
    this.window = Durations.parse(spec.rateLimit().per());
    this.firings =
        new ArrayList<>(
            earlier.stream().distinct().sorted(Comparator.comparing(Gate::time)).toList());
  }

  Answer ask(Signal signal, Instant now) {
    Instant last =
        firings.stream()
            .filter(firing -> Objects.equals(firing.pod(), signal.pod()))
            .map(Gate::time)
            .max(Comparator.naturalOrder())
            .orElse(Instant.MIN);
    if (!last.isBefore(signal.at().truncatedTo(ChronoUnit.SECONDS))) {
      return Answer.KNOWN;
    } else if (spec.suspend()) {
      return Answer.SUSPENDED;
    } else if (signal.pod() != null && last.isAfter(now.minus(cooldown))) {
      return Answer.COOLDOWN;
    }
    long inWindow =
        firings.stream().filter(firing -> time(firing).isAfter(now.minus(window))).count();
    return inWindow >= spec.rateLimit().inspections() ? Answer.RATE_LIMIT : Answer.FIRED;
  }

  void record(PolicyStatus.Firing firing) {
    firings.add(firing);
  }

  /** The firings that still count, oldest first. */
  List<PolicyStatus.Firing> recent(Instant now) {
    Instant oldest = now.minus(Collections.max(List.of(cooldown, window, Duration.ofMinutes(1))));
    firings.removeIf(firing -> time(firing).isBefore(oldest));
    return List.copyOf(firings.subList(Math.max(0, firings.size() - PERSISTED), firings.size()));
  }

  private static Instant time(PolicyStatus.Firing firing) {
    return Instant.parse(firing.time());
  }
}
