package io.kubestall.operator.alerts;

import static java.util.Objects.requireNonNullElse;

import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.Verdict;
import io.kubestall.api.Condition;
import io.kubestall.api.InspectionStatus;
import io.kubestall.api.Trigger;
import io.kubestall.api.WireName;
import io.kubestall.operator.failure.Reason;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The operator's metrics. Every label's values come from a closed set, so their number is bounded.
 */
@Singleton
public final class Meters {
  private final MeterRegistry registry;
  private final Timer durations;

  Meters(MeterRegistry registry) {
    this.registry = registry;
    durations =
        Timer.builder("kubestall.inspection.duration")
            .description("From an inspection's creation to its end")
            .serviceLevelObjectives(
                Stream.of(1, 2, 5, 10, 30, 60, 120, 300, 900)
                    .map(Duration::ofSeconds)
                    .toArray(Duration[]::new))
            .register(registry);
    // increase() misses the first step of a counter that was never 0.
    verdicts(Verdict.HEALTHY.label(), null);
    verdicts(Verdict.INCONCLUSIVE.label(), null);
    for (FindingKind kind : FindingKind.values()) {
      verdicts(Verdict.STALLED.label(), kind.label());
      verdicts(Verdict.DEGRADED.label(), kind.label());
    }
    Stream.of(Reason.values()).forEach(reason -> failures(reason.code()));
    Stream.of(Trigger.Type.values()).forEach(type -> triggers(type, "Fired"));
    deliveries(true);
    deliveries(false);
  }

  public void finished(InspectionStatus status, Duration took) {
    durations.record(took);
    if (status.verdict() != null) {
      verdicts(status.verdict(), status.cause()).increment();
    } else {
      status.condition(Condition.FAILED).ifPresent(failed -> failures(failed.reason()).increment());
    }
  }

  public Counter triggers(Trigger.Type type, String outcome) {
    return Counter.builder("kubestall.triggers")
        .description("Triggers of policies, by what came of them")
        .tags("trigger", WireName.of(type), "outcome", outcome)
        .register(registry);
  }

  public void queue(Supplier<Number> waiting, Supplier<Number> running) {
    Gauge.builder("kubestall.queue.depth", waiting)
        .description("Pods that wait for their turn")
        .register(registry);
    Gauge.builder("kubestall.pods.in.progress", running)
        .description("Pods that are being inspected")
        .register(registry);
  }

  public void storageBacklog(Supplier<Number> inspections) {
    Gauge.builder("kubestall.storage.backlog", inspections)
        .description("Inspections whose recordings wait to be uploaded or deleted")
        .register(registry);
  }

  Counter deliveries(boolean accepted) {
    return Counter.builder("kubestall.webhook.attempts")
        .description("Requests to webhooks")
        .tag("outcome", accepted ? "Delivered" : "Failed")
        .register(registry);
  }

  private Counter verdicts(String verdict, @Nullable String cause) {
    return Counter.builder("kubestall.verdicts")
        .description("Completed inspections")
        .tags("verdict", verdict, "cause", requireNonNullElse(cause, "None"))
        .register(registry);
  }

  private Counter failures(String reason) {
    return Counter.builder("kubestall.failures")
        .description("Inspections that could not run")
        .tag("reason", reason)
        .register(registry);
  }
}
