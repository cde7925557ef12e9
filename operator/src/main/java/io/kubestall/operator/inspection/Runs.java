package io.kubestall.operator.inspection;

import io.fabric8.kubernetes.client.KubernetesClient;
import io.kubestall.api.Durations;
import io.kubestall.api.Failure;
import io.kubestall.api.StallInspection;
import io.kubestall.api.Target;
import io.kubestall.operator.Deadline;
import io.kubestall.operator.InspectionId;
import io.kubestall.operator.Settings;
import io.kubestall.operator.Urgency;
import io.kubestall.operator.alerts.Meters;
import io.kubestall.operator.failure.Reason;
import io.kubestall.operator.failure.Refusal;
import io.kubestall.operator.follow.Trails;
import io.kubestall.operator.pods.TargetPods;
import io.kubestall.operator.status.Progress;
import io.kubestall.operator.storage.Slot;
import io.kubestall.operator.storage.Store;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/** The inspections in flight. They run on threads of their own, never on a reconcile thread. */
@Singleton
final class Runs {
  private static final Logger LOG = Logger.getLogger(Runs.class);

  /** To analyze what an operator had received before it stopped, even after the timeout. */
  private static final Duration GRACE = Duration.ofSeconds(30);

  /** By namespace and name. */
  private final Map<String, Run> runs = new ConcurrentHashMap<>();

  private final Turns turns;
  private final TargetPods targets;
  private final PodInspector inspector;
  private final Trails trails;
  private final Store store;
  private final Clock clock;

  Runs(
      KubernetesClient client,
      Settings settings,
      Store store,
      PodInspector inspector,
      Trails trails,
      Meters meters,
      Clock clock) {
    this.turns = new Turns(settings.concurrency());
    this.targets = new TargetPods(client);
    this.inspector = inspector;
    this.trails = trails;
    this.store = store;
    this.clock = clock;
    meters.queue(turns::waiting, turns::running);
  }

  /** {@code changed} is called when the run's phase or provisional result changes. */
  Run findOrStart(StallInspection inspection, Runnable changed) {
    return runs.computeIfAbsent(
        InspectionId.of(inspection).toString(), name -> start(inspection, changed));
  }

  /** Forgets its run, calls off what is left of that, and says whether there was one. */
  boolean end(InspectionId id) {
    Run run = runs.remove(id.toString());
    if (run != null) {
      run.cancel();
    }
    return run != null;
  }

  /** Ends the run of an earlier inspection with this name, whose deletion went unseen. */
  Optional<InspectionId> endNamesake(InspectionId id) {
    Optional<InspectionId> namesake =
        Optional.ofNullable(runs.get(id.toString()))
            .map(Run::id)
            .filter(other -> !other.equals(id));
    namesake.ifPresent(this::end);
    return namesake;
  }

  /** Leaves the statuses as they are, so that the next operator takes the inspections up again. */
  @PreDestroy
  void stop() {
    runs.values().forEach(Run::cancel);
    turns.close();
  }

  private Run start(StallInspection inspection, Runnable changed) {
    InspectionId id = InspectionId.of(inspection);
    Instant created = Instant.parse(inspection.getMetadata().getCreationTimestamp());
    var deadline =
        new Deadline(created.plus(Durations.parse(inspection.getSpec().timeout())), clock);
    List<String> begun =
        store.slots(id).stream().filter(slot -> !slot.isFollowed()).map(Slot::pod).toList();
    boolean late = !begun.isEmpty() && deadline.remaining().compareTo(GRACE) < 0;
    var run =
        new Run(
            id,
            inspection.getSpec(),
            late ? new Deadline(clock.instant().plus(GRACE), clock) : deadline,
            !late,
            changed);
    if (!run.deadline().passed()) {
      submit(
          run,
          "inspection/" + id.name(),
          () -> fanOut(run, begun),
          failure -> run.advance(before -> Progress.failed(failure)));
    }
    return run;
  }

  private void fanOut(Run run, List<String> begun) throws Refusal {
    List<String> pods = pods(run, begun);
    new Visits(
            run,
            trails.from(run.id().namespace(), pods, run.spec()),
            (subject, step, failed) -> submit(run, subject, step, failed),
            inspector::inspect)
        .begin(pods);
  }

  /** Those that an earlier operator had begun come first, even if they are gone by now. */
  private List<String> pods(Run run, List<String> begun) throws Refusal {
    Target target = run.spec().target();
    try {
      return Stream.concat(begun.stream(), targets.resolve(run.id().namespace(), target).stream())
          .distinct()
          // The other half is for the pods that these wait for.
          .limit(run.spec().follow() == null ? target.maxPods() : (target.maxPods() + 1) / 2)
          .toList();
    } catch (Refusal refusal) {
      if (begun.isEmpty()) {
        throw refusal;
      }
      return begun;
    }
  }

  /** Whatever goes wrong in a step ends as a failure with a reason. */
  private void submit(Run run, String subject, Step step, Consumer<Failure> failed) {
    Runnable guarded =
        () -> {
          try {
            step.runDespiteHiccups();
          } catch (Refusal refusal) {
            failed.accept(refusal.failure());
          } catch (IOException e) {
            failed.accept(
                Reason.VOLUME_FAILED.failure("Could not write the recording: " + e.getMessage()));
          } catch (InterruptedException e) {
            // Only Run.cancel interrupts, and whoever called it owns the outcome.
            Thread.currentThread().interrupt();
          } catch (RuntimeException | LinkageError | StackOverflowError e) {
            LOG.errorf(e, "Inspection %s failed", run.id());
            failed.accept(Reason.INTERNAL_ERROR.failure("The operator failed: " + e));
          }
        };
    run.track(turns.submit(run.id().namespace(), subject, Urgency.of(run.spec()), guarded));
  }
}
