package io.kubestall.operator.status;

import io.kubestall.analyzers.cluster.Chain;
import io.kubestall.api.Failure;
import io.kubestall.api.Phase;
import io.kubestall.operator.failure.Reason;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where an inspection stands.
 *
 * @param pods empty until the target is resolved
 * @param failure why the target could not be resolved
 */
public record Progress(List<Outcome> pods, @Nullable Failure failure, Outlook outlook) {
  public static final Progress PENDING = new Progress(List.of(), null);

  public Progress(List<Outcome> pods, @Nullable Failure failure) {
    this(pods, failure, Outlook.NONE);
  }

  public static Progress failed(Failure failure) {
    return new Progress(List.of(), failure);
  }

  /**
   * Completed as soon as all pods have ended and a target has a verdict: one failure fails no other
   * pod.
   */
  public Phase phase() {
    if (pods.isEmpty()) {
      return failure == null ? Phase.PENDING : Phase.FAILED;
    }
    List<Phase> working = all(Outcome.Working.class).stream().map(Outcome.Working::phase).toList();
    if (working.isEmpty()) {
      return all(Outcome.Inspected.class).stream().anyMatch(this::isTarget)
          ? Phase.COMPLETED
          : Phase.FAILED;
    }
    if (working.stream().allMatch(Phase.ANALYZING::equals)) {
      return Phase.ANALYZING;
    }
    return working.size() == pods.size() && working.stream().allMatch(Phase.PENDING::equals)
        ? Phase.PENDING
        : Phase.COLLECTING;
  }

  /** With one pod's outcome replaced. An outcome that has ended stays. */
  public Progress with(Outcome next) {
    return new Progress(
        pods.stream()
            .map(pod -> pod instanceof Outcome.Working && pod.pod().equals(next.pod()) ? next : pod)
            .toList(),
        failure,
        outlook);
  }

  public Progress with(Outlook next) {
    return new Progress(pods, failure, next);
  }

  public Progress adding(List<Outcome> more) {
    return new Progress(Stream.concat(pods.stream(), more.stream()).toList(), failure, outlook);
  }

  /** Whether the spec named the pod, as against a wait that led to it. */
  boolean isTarget(Outcome pod) {
    return !outlook.followed().contains(pod.pod());
  }

  /**
   * The path from the target, unless it rests on an early look at a pod that then gave no verdict.
   */
  Optional<Chain> chain() {
    List<String> judged = all(Outcome.Inspected.class).stream().map(Outcome::pod).toList();
    return Optional.ofNullable(outlook.chain())
        .filter(
            chain ->
                chain.hops().stream()
                    .allMatch(hop -> hop.verdict() == null || judged.contains(hop.pod())));
  }

  /** What it comes to when the inspection's time is up. */
  public Progress timedOut() {
    if (pods.isEmpty() && failure == null) {
      return failed(Reason.TIMED_OUT.failure("Timed out before the operator had found the pods"));
    }
    return new Progress(
        pods.stream()
            .map(pod -> pod instanceof Outcome.Working working ? working.timedOut() : pod)
            .toList(),
        failure,
        outlook);
  }

  public <T extends Outcome> List<T> all(Class<T> type) {
    return pods.stream().filter(type::isInstance).map(type::cast).toList();
  }
}
