package io.kubestall.bench;

import io.kubestall.api.InspectionStatus;
import io.kubestall.cluster.Cluster;
import io.kubestall.cluster.Pods;
import io.kubestall.cluster.Space;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** From the creation of an inspection to its verdict, less the sampling window. */
final class LatencyBenchmark implements Benchmark {
  private static final int PODS = 5;
  private static final double WINDOW = 1;

  @Override
  public String name() {
    return "cluster-latency";
  }

  @Override
  public List<Figure> run(Path scratch) {
    Cluster.install();
    var first = new ArrayList<Double>();
    var later = new ArrayList<Double>();
    var firstFloor = new ArrayList<Double>();
    var laterFloor = new ArrayList<Double>();
    for (int i = 0; i < PODS; i++) {
      try (var space = new Space()) {
        space.start(Pods.running("MonitorDeadlock"));
        space.start(Pods.running("MonitorDeadlock").editMetadata().withName("twin").endMetadata());
        first.add(beyondWindow(space, "app"));
        later.add(beyondWindow(space, "app"));
        firstFloor.add(Floors.addSidecar(space, "twin") + Floors.collect(space, "twin"));
        laterFloor.add(Floors.collect(space, "twin"));
      }
    }
    return List.of(
        Figure.atMost(
            "first inspection, beyond its window",
            "s",
            Floors.median(first),
            "add a sidecar and exec the collector",
            Floors.median(firstFloor),
            2),
        Figure.atMost(
            "later inspection, beyond its window",
            "s",
            Floors.median(later),
            "exec the collector",
            Floors.median(laterFloor),
            1));
  }

  static double beyondWindow(Space space, String pod) {
    long start = System.nanoTime();
    InspectionStatus status =
        space.inspect("{target: {pod: " + pod + "}, threadDumps: {count: 2, interval: 1s}}");
    double seconds = Floors.secondsSince(start) - WINDOW;
    Floors.require("Deadlock".equals(status.cause()), status);
    return seconds;
  }
}
