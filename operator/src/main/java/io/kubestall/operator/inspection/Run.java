package io.kubestall.operator.inspection;

import io.kubestall.api.InspectionSpec;
import io.kubestall.operator.Deadline;
import io.kubestall.operator.InspectionId;
import io.kubestall.operator.status.Outcome;
import io.kubestall.operator.status.Progress;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.function.UnaryOperator;

/** One inspection in flight: its progress, and the work that can be called off. */
final class Run {
  private final InspectionId id;
  private final InspectionSpec spec;
  private final boolean mayCollect;
  private final Deadline deadline;
  private final Instant began;
  private final Runnable changed;
  private final List<Future<?>> work = new ArrayList<>();
  private Progress progress = Progress.PENDING;
  private boolean cancelled;

  Run(
      InspectionId id,
      InspectionSpec spec,
      Deadline deadline,
      boolean mayCollect,
      Runnable changed) {
    this.id = id;
    this.spec = spec;
    this.mayCollect = mayCollect;
    this.deadline = deadline;
    this.began = deadline.clock().instant();
    this.changed = changed;
  }

  InspectionId id() {
    return id;
  }

  InspectionSpec spec() {
    return spec;
  }

  /** False when there is time only for what an earlier operator had received. */
  boolean mayCollect() {
    return mayCollect;
  }

  Instant began() {
    return began;
  }

  Deadline deadline() {
    return deadline;
  }

  /** The progress so far; past the deadline, how the inspection ends. */
  synchronized Progress progress() {
    if (deadline.passed()) {
      progress = progress.timedOut();
      cancel();
    }
    return progress;
  }

  void report(Outcome outcome) {
    advance(before -> before.with(outcome));
  }

  void advance(UnaryOperator<Progress> step) {
    synchronized (this) {
      if (cancelled) {
        return;
      }
      Progress before = progress;
      progress = step.apply(progress);
      if (progress.phase() == before.phase()
          && Objects.equals(progress.outlook().provisional(), before.outlook().provisional())) {
        return;
      }
    }
    changed.run();
  }

  synchronized void track(Future<?> task) {
    work.add(task);
    if (cancelled) {
      task.cancel(true);
    }
  }

  synchronized void cancel() {
    cancelled = true;
    work.forEach(task -> task.cancel(true));
  }
}
