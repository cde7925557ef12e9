package io.kubestall.operator.sidecar;

import static java.util.Objects.requireNonNullElse;

import io.fabric8.kubernetes.api.model.Pod;
import io.kubestall.operator.failure.Reason;
import io.kubestall.operator.failure.Refusal;
import java.util.Set;
import java.util.regex.Pattern;

/** Names the limit of the pod's runtime that is behind a sidecar's failure, where one is. */
public final class RuntimeLimits {
  private static final Set<Reason> OF_THE_SIDECAR =
      Set.of(Reason.SIDECAR_START_FAILED, Reason.EXEC_FAILED, Reason.COLLECTOR_FAILED);

  /** How crun and Go's runtime say that the kernel refused them a process or a thread. */
  private static final Pattern NO_PROCESS =
      Pattern.compile(
          "(?i)(fork|clone|spawn|pthread_create)[^\\n]{0,80}resource temporarily unavailable"
              + "|failed to create new OS thread");

  /** runc says only that its helper died, which it also does for lack of memory. */
  private static final Pattern HELPER_DIED =
      Pattern.compile("final child's (PID|pid) from pipe|read init-p: connection reset");

  private static final Pattern GVISOR = Pattern.compile("gvisor|runsc");

  private RuntimeLimits() {}

  /** The same refusal, or a more telling one. */
  public static Refusal explain(Refusal refusal, Pod pod) {
    String name = pod.getMetadata().getName();
    String runtime = requireNonNullElse(pod.getSpec().getRuntimeClassName(), "");
    boolean failed = OF_THE_SIDECAR.contains(refusal.reason());
    String message = refusal.failure().message();
    if (failed && NO_PROCESS.matcher(message).find()) {
      return Reason.PID_LIMIT_REACHED.refusal(
          "Pod "
              + name
              + " can start no more processes or threads, which often means a thread leak. "
              + message);
    } else if (failed && HELPER_DIED.matcher(message).find()) {
      return Reason.PID_LIMIT_REACHED.refusal(
          "The runtime could start no process in pod "
              + name
              + ". It is at its PID limit, as after a thread leak, or else out of memory. "
              + message);
    } else if ((failed || refusal.reason() == Reason.NO_JVM) && GVISOR.matcher(runtime).find()) {
      return Reason.SANDBOXED_POD.refusal(
          "Pod "
              + name
              + " runs under gVisor (runtime class "
              + runtime
              + "), which can keep a sidecar from the JVM. "
              + message);
    }
    return refusal;
  }
}
