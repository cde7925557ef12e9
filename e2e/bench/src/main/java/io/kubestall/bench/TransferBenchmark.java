package io.kubestall.bench;

import io.kubestall.api.Artifact;
import io.kubestall.api.TargetStatus;
import io.kubestall.cluster.Cluster;
import io.kubestall.cluster.LabNode;
import io.kubestall.cluster.Pods;
import io.kubestall.cluster.Space;
import io.kubestall.testkit.Project;
import io.kubestall.testkit.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A heap dump of 1 GiB on its way to the bucket, through an operator limited to 256 MiB. */
final class TransferBenchmark implements Benchmark {
  /**
   * Runs on the node, and prints the times at which the dump began to arrive and had arrived, and
   * the collector's peak RSS in KiB.
   */
  private static final String WATCH =
      """
      until [ -n "$(find "$0" -name draft -size +4M 2>/dev/null)" ]; do sleep 0.05; done
      date +%s.%N
      collector=$(dirname "$(grep -las 'java-options.heap-[d]ump' /proc/[0-9]*/cmdline | head -n 1)")
      until [ -n "$(find "$0" -name heap.hprof.gz)" ]; do
        peak=$(awk '/VmHWM/ { print $2 }' "$collector/status" 2>/dev/null | grep . || echo "$peak")
        sleep 0.2
      done
      date +%s.%N
      echo "$peak"
      """;

  @Override
  public String name() {
    return "cluster-transfer";
  }

  @Override
  public List<Figure> run(Path scratch) throws Exception {
    Cluster.install("allow.heapDumps=true");
    try (var space = new Space()) {
      space.start(
          Pods.of(
              Pods.jvm("app", "LargeHeap 1040", "-Xmx2g").build(),
              Pods.shell("plain", "sleep inf").build()));
      String inspection =
          space.submit(
              "{target: {pod: app, container: app}, threadDumps: {count: 1}, memory: {histograms: 1, heapDump: Live}, timeout: 15m}");
      String slots =
          "/proc/"
              + LabNode.pid(Cluster.operator())
              + "/root/var/lib/kubestall/recordings/"
              + space.name();
      List<Double> watched =
          LabNode.run("sh", "-c", WATCH, slots).succeeded().lines().map(Double::valueOf).toList();
      space
          .kubectl("wait", "--for=condition=Complete", "stall/" + inspection, "--timeout=280s")
          .succeeded();
      TargetStatus target = space.finished(inspection).targets().get(0);
      Floors.require(target.missingEvidence().isEmpty(), target);
      Artifact dump = target.artifacts().get(0);
      Floors.require(
          Run.of("sha256sum", Cluster.download(dump.location(), scratch).toString())
              .succeeded()
              .startsWith(dump.sha256()),
          "The checksum is wrong");
      Floors.requireNoOperatorRestart();

      space
          .kubectl(
              "exec",
              "app",
              "-c",
              "plain",
              "--",
              "sh",
              "-c",
              "busybox head -c " + dump.sizeBytes() + " /dev/urandom >/tmp/plain")
          .succeeded();
      long start = System.nanoTime();
      Run.of(
          "sh",
          "-c",
          "\"$0\" kubectl -n \"$1\" exec app -c plain -- cat /tmp/plain >\"$2\"",
          Project.file("e2e/cluster/cluster.sh").toString(),
          space.name(),
          scratch.resolve("plain").toString());
      // Exec may lose the end of a stream, which hardly changes its time.
      Floors.require(
          Files.size(scratch.resolve("plain")) > 0.98 * dump.sizeBytes(), "The plain copy was cut");
      return List.of(
          Figure.ratioAtMost(
              "transfer of " + (dump.sizeBytes() >> 20) + " MiB out of the pod",
              "s",
              watched.get(1) - watched.get(0),
              "kubectl exec cat",
              Floors.secondsSince(start),
              1.5),
          Figure.atMost(
              "the collector's peak RSS meanwhile",
              "MiB",
              watched.get(2) / 1024,
              "its budget",
              48,
              48));
    }
  }
}
