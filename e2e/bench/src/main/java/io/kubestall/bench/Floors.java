package io.kubestall.bench;

import io.kubestall.cluster.Cluster;
import io.kubestall.cluster.Pods;
import io.kubestall.cluster.Space;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;

/** What the cluster itself takes for the steps that no operator can do without. */
final class Floors {
  private static final String SIDECAR = "floor";

  private Floors() {}

  /** Seconds to add a sidecar to a pod, with no operator involved. */
  static double addSidecar(Space space, String pod) {
    long start = System.nanoTime();
    space
        .pod(pod)
        .ephemeralContainers()
        .edit(
            before ->
                before
                    .edit()
                    .editSpec()
                    .addNewEphemeralContainer()
                    .withName(SIDECAR)
                    .withImage(Pods.image("sidecar"))
                    .withArgs("idle")
                    .withTargetContainerName("app")
                    .withSecurityContext(
                        before.getSpec().getContainers().get(0).getSecurityContext())
                    .endEphemeralContainer()
                    .endSpec()
                    .build());
    space.awaitPod(
        pod,
        seen ->
            seen.getStatus().getEphemeralContainerStatuses().stream()
                .anyMatch(
                    status ->
                        status.getName().equals(SIDECAR)
                            && status.getState().getRunning() != null));
    return secondsSince(start);
  }

  /** Seconds for that sidecar to stream a recording of one dump. */
  static double collect(Space space, String pod) {
    long start = System.nanoTime();
    try (var exec =
        space
            .pod(pod)
            .inContainer(SIDECAR)
            .writingOutput(OutputStream.nullOutputStream())
            .exec("/kubestall/sidecar", "collect", "--dumps", "1")) {
      require(Objects.equals(exec.exitCode().join(), 0), "The bare collector failed");
    }
    return secondsSince(start);
  }

  static double secondsSince(long nanos) {
    return (System.nanoTime() - nanos) / 1e9;
  }

  static double median(List<Double> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }

  static void requireNoOperatorRestart() {
    require(
        Cluster.operator().getStatus().getContainerStatuses().get(0).getRestartCount() == 0,
        "The operator restarted");
  }

  static void require(boolean condition, Object otherwise) {
    if (!condition) {
      throw new IllegalStateException(String.valueOf(otherwise));
    }
  }
}
