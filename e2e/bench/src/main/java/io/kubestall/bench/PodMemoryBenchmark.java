package io.kubestall.bench;

import io.kubestall.api.InspectionStatus;
import io.kubestall.cluster.Cluster;
import io.kubestall.cluster.PodCgroup;
import io.kubestall.cluster.Pods;
import io.kubestall.cluster.Space;
import java.nio.file.Path;
import java.util.List;

/** What a pod's first inspection adds to the peak of its cgroup, the container runtime included. */
final class PodMemoryBenchmark implements Benchmark {
  private static final int PODS = 3;

  @Override
  public String name() {
    return "cluster-memory";
  }

  @Override
  public List<Figure> run(Path scratch) {
    Cluster.install();
    // Whichever pod first reads the image's files on a node is charged for their page cache.
    try (var space = new Space()) {
      addedMebibytes(space, "app", "512Mi", () -> inspect(space, false));
    }
    return List.of(
        figure("a default inspection of 200 threads", "512Mi", false, 24),
        figure("the same on the low-memory path", "96Mi", true, 8));
  }

  private static Figure figure(String name, String limit, boolean lean, int target) {
    double most = 0;
    double floor = 0;
    for (int i = 0; i < PODS; i++) {
      try (var space = new Space()) {
        most = Math.max(most, addedMebibytes(space, "app", limit, () -> inspect(space, lean)));
        floor =
            Math.max(
                floor,
                addedMebibytes(space, "twin", limit, () -> Floors.addSidecar(space, "twin")));
      }
    }
    return Figure.atMost(
        name + ", the most of " + PODS + " pods",
        "MiB",
        most,
        "adding the idle sidecar",
        floor,
        target);
  }

  private static void inspect(Space space, boolean lean) {
    InspectionStatus status = space.inspect("{target: {pod: app}}");
    boolean wasLean =
        status.targets().get(0).missingEvidence().stream()
            .anyMatch(gap -> gap.reason().equals("LowMemory"));
    Floors.require(status.verdict() != null && wasLean == lean, status);
  }

  private static double addedMebibytes(Space space, String pod, String limit, Runnable step) {
    var app = Pods.jvm("app", "Crowd 200 20").withResources(Pods.guaranteed("500m", limit));
    var cgroup =
        new PodCgroup(space.start(Pods.of(app.build()).editMetadata().withName(pod).endMetadata()));
    long before = cgroup.usageBytes();
    step.run();
    return (cgroup.peakBytes() - before) / (double) (1 << 20);
  }
}
