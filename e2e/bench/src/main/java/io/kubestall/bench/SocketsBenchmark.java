package io.kubestall.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kubestall.bench.StagedSidecar.Usage;
import io.kubestall.recording.Entry;
import io.kubestall.recording.Layout;
import io.kubestall.recording.Recording;
import io.kubestall.testkit.ChildJvm;
import io.kubestall.testkit.Jdk;
import io.kubestall.testkit.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A round on a JVM with 100,000 connections, in a network namespace of its own. Needs root. */
final class SocketsBenchmark implements Benchmark {
  private static final int CONNECTIONS = 100_000;
  private static final String PROGRAM = "io.kubestall.scenarios.ManyConnections";
  private static final String SS = "ss -tnie";

  @Override
  public String name() {
    return "sockets";
  }

  @Override
  public List<Figure> run(Path scratch) throws IOException {
    var sidecar = new StagedSidecar(scratch);
    String java = Jdk.current().tool("java");
    Process jvm =
        new ProcessBuilder(
                "unshare",
                "-n",
                "sh",
                "-c",
                "ip link set lo up; exec \"$0\" -cp \"$@\"",
                java,
                Project.file("e2e/scenarios/target/kubestall-scenarios.jar").toString(),
                PROGRAM,
                Integer.toString(CONNECTIONS))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try {
      Floors.require(ChildJvm.READY.equals(jvm.inputReader(UTF_8).readLine()), "It did not start");
      String network = "--net=/proc/" + jvm.pid() + "/ns/net";
      Path output = scratch.resolve("output");
      Usage ss = StagedSidecar.timed(output, "nsenter", network, "ss", "-tnie");
      Usage lean =
          StagedSidecar.timed(
              output,
              "nsenter",
              network,
              sidecar.file("kubestall/sidecar"),
              "collect",
              "--jvm",
              PROGRAM,
              "--dumps",
              "1",
              "--own-network",
              "true",
              "--memory-limit",
              "unknown");
      requireAll(output, "sock-diag");
      Path zip = scratch.resolve("recording.zip");
      Usage command =
          StagedSidecar.timed(
              output,
              java,
              "-Xmx64m",
              "-jar",
              Project.file("cli/target/kubestall.jar").toString(),
              "record",
              "--dumps",
              "1",
              "-o",
              zip.toString(),
              Long.toString(jvm.pid()));
      requireAll(zip, "ss");
      return List.of(
          Figure.ratioAtMost(
              "the sidecar's round with its dump", "s", lean.seconds(), SS, ss.seconds(), 1),
          Figure.atMost("its peak RSS", "MiB", lean.peakMebibytes(), SS, ss.peakMebibytes(), 3),
          Figure.ratioAtMost(
              "kubestall record of one round, in a heap of 64 MiB",
              "s",
              command.seconds(),
              SS,
              ss.seconds(),
              4));
    } finally {
      jvm.destroy();
    }
  }

  private static void requireAll(Path zip, String source) throws IOException {
    try (Recording recording = Recording.open(zip)) {
      Entry sample =
          recording
              .samples("" + recording.jvms().get(0).pid())
              .getOrDefault(Layout.SOCKETS, List.of())
              .get(0);
      String table = recording.text(sample, 200).lines().findFirst().orElse("");
      Floors.require(
          table.startsWith(
                  "table source=" + source + " connections=" + CONNECTIONS + " listed=2000")
              && !table.contains("cut="),
          table);
    }
  }
}
