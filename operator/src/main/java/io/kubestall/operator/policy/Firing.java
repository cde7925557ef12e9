package io.kubestall.operator.policy;

import io.kubestall.analyzers.report.Verdict;
import io.kubestall.api.Condition;
import io.kubestall.api.InspectionStatus;
import io.kubestall.api.PolicyStatus;
import io.kubestall.api.StallInspection;
import io.kubestall.api.Trigger;
import io.kubestall.operator.InspectionId;
import io.kubestall.operator.failure.Reason;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One inspection that a policy made. What it found is asked for only when a signal turns on it. */
final class Firing {
  private enum Result {
    UNKNOWN,
    STALL,
    NO_STALL,
    NO_JVM
  }

  private final PolicyStatus.Firing listed;
  private final @Nullable InspectionId inspection;
  private final @Nullable String container;
  private final Trigger.@Nullable Type type;
  private Result result = Result.UNKNOWN;

  Firing(StallInspection made) {
    Trigger trigger = made.getSpec().trigger();
    listed =
        new PolicyStatus.Firing(
            made.getSpec().target().pod(), made.getMetadata().getCreationTimestamp());
    inspection = InspectionId.of(made);
    container = made.getSpec().target().container();
    type = trigger == null ? null : trigger.type();
  }

  /** One that only the policy's status knows of. It stands for the whole pod. */
  Firing(PolicyStatus.Firing listed) {
    this.listed = listed;
    inspection = null;
    container = null;
    type = null;
  }

  PolicyStatus.Firing listed() {
    return listed;
  }

  Instant time() {
    return Instant.parse(listed.time());
  }

  boolean wasFor(Trigger.Type trigger) {
    return type == trigger;
  }

  /** Whether it looked where the signal points. No container stands for the one with the JVM. */
  boolean covers(Signal signal, Function<InspectionId, Optional<StallInspection>> lookUp) {
    return Objects.equals(listed.pod(), signal.pod())
        && (container == null
            || container.equals(signal.container())
            || (signal.container() == null && result(lookUp) != Result.NO_JVM));
  }

  boolean foundNoStall(Function<InspectionId, Optional<StallInspection>> lookUp) {
    return result(lookUp) == Result.NO_STALL;
  }

  private Result result(Function<InspectionId, Optional<StallInspection>> lookUp) {
    if (result == Result.UNKNOWN && inspection != null) {
      // The history's limit deletes those with no cause first.
      result = lookUp.apply(inspection).map(Firing::resultOf).orElse(Result.NO_STALL);
    }
    return result;
  }

  private static Result resultOf(StallInspection inspection) {
    InspectionStatus status = inspection.getStatus();
    if (status == null || !inspection.finished()) {
      return Result.UNKNOWN;
    } else if (Verdict.STALLED.label().equals(status.verdict())) {
      return Result.STALL;
    }
    String reason = status.condition(Condition.FAILED).map(Condition::reason).orElse("");
    return reason.equals(Reason.NO_JVM.code()) ? Result.NO_JVM : Result.NO_STALL;
  }
}
