package io.kubestall.bench;

import io.kubestall.api.InspectionStatus;
import io.kubestall.cluster.Cluster;
import io.kubestall.cluster.LabNode;
import io.kubestall.cluster.Pods;
import io.kubestall.cluster.Space;
import java.nio.file.Path;
import java.util.List;

/** The operator under its 256 MiB limit, inspecting a JVM of 20,000 threads, 60 calls deep. */
final class CrowdBenchmark implements Benchmark {
  @Override
  public String name() {
    return "cluster-crowd";
  }

  @Override
  public List<Figure> run(Path scratch) {
    Cluster.install();
    double few = mibAfterInspecting(200);
    double many = mibAfterInspecting(20_000);
    return List.of(
        Figure.atMost(
            "anonymous memory after inspecting 20,000 threads",
            "MiB",
            many,
            "200 threads",
            few,
            256));
  }

  private static double mibAfterInspecting(int threads) {
    try (var space = new Space()) {
      space.start(Pods.running("Crowd " + threads + " 60", "-Xss256k"));
      InspectionStatus status = space.inspect("{target: {pod: app}}");
      Floors.require(status.verdict() != null, status);
      Floors.require(status.targets().get(0).missingEvidence().isEmpty(), status);
      Floors.requireNoOperatorRestart();
      return LabNode.anonymousMib(Cluster.operator());
    }
  }
}
