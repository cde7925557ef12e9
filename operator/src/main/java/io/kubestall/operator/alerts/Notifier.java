package io.kubestall.operator.alerts;

import static java.util.Objects.requireNonNull;

import io.kubestall.api.Condition;
import io.kubestall.api.InspectionStatus;
import io.kubestall.api.StallInspection;
import io.kubestall.operator.Backoff;
import io.kubestall.operator.InspectionId;
import io.kubestall.operator.Inspections;
import io.kubestall.operator.Settings;
import io.kubestall.operator.Threads;
import io.kubestall.operator.status.Statuses;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/**
 * Sends each result to the webhooks that want it, at least once. The Notified condition is the
 * record of what is still owed, so a restart of the operator loses nothing.
 */
@Singleton
public final class Notifier {
  private static final Logger LOG = Logger.getLogger(Notifier.class);
  private static final Duration GIVE_UP = Duration.ofHours(24);

  private final List<Webhook> hooks;
  private final Inspections inspections;
  private final Meters meters;
  private final Clock clock;
  private final ScheduledExecutorService threads = Threads.scheduler("webhooks", 4);
  private final Set<InspectionId> underWay = ConcurrentHashMap.newKeySet();

  Notifier(Settings settings, Inspections inspections, Meters meters, Clock clock) {
    this.hooks = settings.webhooks().stream().map(Webhook::new).toList();
    this.inspections = inspections;
    this.meters = meters;
    this.clock = clock;
  }

  /** A finished status, marked as owed if a webhook wants it. */
  public InspectionStatus owing(InspectionStatus status) {
    return hooks.stream().anyMatch(hook -> hook.wants(status))
        ? Statuses.withCondition(
            status,
            Condition.NOTIFIED,
            false,
            Statuses.PENDING,
            "The webhooks are being told",
            clock.instant())
        : status;
  }

  /** Starts to deliver what is owed, and says whether anything is. */
  public boolean deliver(InspectionId id, InspectionStatus status) {
    boolean owed = owed(status);
    if (owed && underWay.add(id)) {
      threads.execute(() -> attempt(id, new HashSet<>(), Backoff.first(clock.instant())));
    }
    return owed;
  }

  @PreDestroy
  void stop() {
    threads.shutdownNow();
  }

  private void attempt(InspectionId id, Set<String> told, Backoff backoff) {
    try {
      if (inspections.get(id).map(inspection -> tell(inspection, told)).orElse(true)) {
        underWay.remove(id);
        return;
      }
    } catch (RuntimeException e) {
      LOG.warnf("The webhooks for %s have to wait: %s", id, e);
    }
    Backoff next = backoff.next(clock.instant());
    var unused =
        threads.schedule(
            () -> attempt(id, told, next), next.pause().toMillis(), TimeUnit.MILLISECONDS);
  }

  /** Says whether nothing is owed any more. */
  private boolean tell(StallInspection inspection, Set<String> told) {
    InspectionStatus status = requireNonNull(inspection.getStatus());
    if (!owed(status)) {
      return true;
    }
    var problems = new ArrayList<String>();
    for (Webhook hook : hooks) {
      if (hook.wants(status) && !told.contains(hook.name())) {
        try {
          hook.send(inspection, clock.instant());
          told.add(hook.name());
        } catch (IOException e) {
          problems.add("Webhook " + hook.name() + " was not told: " + e.getMessage());
        } catch (RuntimeException e) {
          // Its message may hold the address, which is a secret.
          problems.add(
              "Webhook "
                  + hook.name()
                  + " was not told: the operator failed ("
                  + e.getClass().getSimpleName()
                  + ")");
        }
        meters.deliveries(told.contains(hook.name())).increment();
      }
    }
    boolean delivered = problems.isEmpty();
    boolean late =
        Instant.parse(requireNonNull(status.completionTime()))
            .plus(GIVE_UP)
            .isBefore(clock.instant());
    String reason = delivered ? "Delivered" : late ? "GaveUp" : Statuses.PENDING;
    String message =
        delivered ? "Every webhook has accepted the result" : String.join(". ", problems);
    inspections.amend(
        InspectionId.of(inspection),
        before ->
            Statuses.withCondition(
                before, Condition.NOTIFIED, delivered, reason, message, clock.instant()));
    return delivered || late;
  }

  /** Whether a webhook is still to be told of it. */
  public static boolean owed(InspectionStatus status) {
    return status
        .condition(Condition.NOTIFIED)
        .filter(notified -> notified.reason().equals(Statuses.PENDING))
        .isPresent();
  }
}
