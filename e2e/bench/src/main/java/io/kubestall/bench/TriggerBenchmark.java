package io.kubestall.bench;

import static java.util.Objects.requireNonNull;

import io.kubestall.api.InspectionStatus;
import io.kubestall.cluster.Cluster;
import io.kubestall.cluster.Pods;
import io.kubestall.cluster.Space;
import io.kubestall.recording.Entry;
import io.kubestall.recording.Layout;
import io.kubestall.recording.Recording;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** From the Event of a pod's first failed probe to its first dump. */
final class TriggerBenchmark implements Benchmark {
  private static final int PODS = 5;

  @Override
  public String name() {
    return "cluster-trigger";
  }

  @Override
  public List<Figure> run(Path scratch) throws Exception {
    Cluster.install();
    var seconds = new ArrayList<Double>();
    var floors = new ArrayList<Double>();
    for (int i = 0; i < PODS; i++) {
      try (var space = new Space()) {
        space.start(
            Pods.server(
                "app",
                app ->
                    app.withStartupProbe(Pods.probe(1, 120)).withLivenessProbe(Pods.probe(5, 3))));
        space.start(Pods.running("MonitorDeadlock").editMetadata().withName("twin").endMetadata());
        floors.add(Floors.addSidecar(space, "twin") + Floors.collect(space, "twin"));
        space.policy(
            "{selector: {matchLabels: {app: shop}}, triggers: {probeFailure: {}}, template: {threadDumps: {count: 1}}}");
        CompletableFuture<Instant> failed =
            Cluster.client()
                .v1()
                .events()
                .inNamespace(space.name())
                .informOnCondition(
                    events ->
                        events.stream()
                            .anyMatch(
                                event -> event.getMessage().startsWith("Liveness probe failed")))
                .thenApply(events -> Instant.now());
        space.stall("app");
        InspectionStatus status = requireNonNull(space.awaitInspections(1).get(0).getStatus());
        Floors.require("Deadlock".equals(status.cause()), status);
        Instant dumped =
            dumped(Cluster.download(requireNonNull(status.targets().get(0).recording()), scratch));
        seconds.add(Duration.between(failed.get(1, TimeUnit.MINUTES), dumped).toMillis() / 1000.0);
      }
    }
    return List.of(
        Figure.atMost(
            "failed probe's Event to first dump",
            "s",
            Floors.median(seconds),
            "add a sidecar and exec the collector",
            Floors.median(floors),
            1.5));
  }

  /**
   * The ladder's entry for a rung is dated when the rung has ended. The lab's node has our clock.
   */
  private static Instant dumped(Path zip) throws IOException {
    try (Recording recording = Recording.open(zip)) {
      for (Entry rung :
          recording
              .samples(Long.toString(recording.jvms().get(0).pid()))
              .getOrDefault(Layout.LADDER, List.of())) {
        if (recording.text(rung, 1000).contains("\"Attach\"")) {
          return requireNonNull(rung.takenAt());
        }
      }
    }
    throw new IllegalStateException("The recording has no dump");
  }
}
