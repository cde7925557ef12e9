package io.kubestall.bench;

import io.kubestall.api.InspectionStatus;
import io.kubestall.cluster.Cluster;
import io.kubestall.cluster.Pods;
import io.kubestall.cluster.Shop;
import io.kubestall.cluster.Space;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** How soon there is a provisional result, and what two more pods add to an inspection. */
final class FollowBenchmark implements Benchmark {
  private static final int PODS = 5;
  private static final int CHAINS = 3;

  @Override
  public String name() {
    return "cluster-follow";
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
        first.add(untilProvisional(space));
        later.add(untilProvisional(space));
        firstFloor.add(Floors.addSidecar(space, "twin") + Floors.collect(space, "twin"));
        laterFloor.add(Floors.collect(space, "twin"));
      }
    }
    var chain = new ArrayList<Double>();
    var single = new ArrayList<Double>();
    for (int i = 0; i < CHAINS; i++) {
      // All four pods are new, so each inspection has to add its sidecar.
      try (var space = new Space()) {
        new Shop(space)
            .chain("deadlocked-stock")
            .pod("twin-0", "deadlocked-stock")
            .load()
            .awaitStuck();
        single.add(untilVerdict(space, "{target: {pod: twin-0}}", 0));
        chain.add(untilVerdict(space, "{target: {pod: front-0}, follow: {}}", 3));
      }
    }
    return List.of(
        Figure.atMost(
            "apply to provisional, first inspection",
            "s",
            Floors.median(first),
            "add a sidecar and exec the collector",
            Floors.median(firstFloor),
            1.2),
        Figure.atMost(
            "apply to provisional, later inspection",
            "s",
            Floors.median(later),
            "exec the collector",
            Floors.median(laterFloor),
            0.6),
        Figure.ratioAtMost(
            "apply to verdict over three pods",
            "s",
            Floors.median(chain),
            "one pod",
            Floors.median(single),
            1.6));
  }

  private static double untilProvisional(Space space) {
    long start = System.nanoTime();
    String name = space.submit("{target: {pod: app}, threadDumps: {count: 2}}");
    InspectionStatus status =
        space.awaitStatus(name, now -> now.provisional() != null || now.phase().finished());
    double seconds = Floors.secondsSince(start);
    Floors.require(
        status.provisional() != null && "Deadlock".equals(status.provisional().cause()), status);
    space.finished(name);
    return seconds;
  }

  private static double untilVerdict(Space space, String spec, int path) {
    long start = System.nanoTime();
    InspectionStatus status = space.inspect(spec);
    double seconds = Floors.secondsSince(start);
    Floors.require("Deadlock".equals(status.cause()) && status.path().size() == path, status);
    return seconds;
  }
}
