package io.kubestall.bench;

import io.kubestall.testkit.Jdk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the sidecar costs a pod in memory, and how long it takes. Needs cc and GNU time. */
final class SidecarBenchmark implements Benchmark {
  private static final int RUNS = 5;
  private static final int FEW = 200;
  private static final int MANY = 20_000;
  private static final String BARE = "its runtime's java --version";

  @Override
  public String name() {
    return "sidecar";
  }

  @Override
  public List<Figure> run(Path scratch) throws IOException {
    var sidecar = new StagedSidecar(scratch);
    var figures = new ArrayList<Figure>();
    double floor = sidecar.bare().peakMebibytes();
    for (int threads : List.of(FEW, MANY)) {
      try (var jvm = sidecar.crowd(Jdk.newest(), threads)) {
        double peak = sidecar.collect(3, threads).peakMebibytes();
        String name = "collector's peak RSS, 3 dumps of " + threads + " threads";
        figures.add(Figure.atMost(name, "MiB", peak, BARE, floor, 48));
      }
    }
    figures.add(
        Figure.atMost(
            "idle sidecar's RSS",
            "MiB",
            restingMebibytes(sidecar.file("kubestall/sidecar"), "idle"),
            "sleep",
            restingMebibytes("sleep", "600"),
            2));
    figures.add(
        Figure.atMost(
            "a first collection of one dump and all diagnostics, " + FEW + " threads",
            "s",
            WholeProcess.median(RUNS, () -> firstCollection(sidecar)),
            BARE,
            WholeProcess.median(RUNS, () -> sidecar.bare().seconds()),
            0.3));
    return figures;
  }

  private static double firstCollection(StagedSidecar sidecar) {
    try (var jvm = sidecar.crowd(Jdk.newest(), FEW)) {
      return sidecar.collect(1, FEW).seconds();
    }
  }

  private static double restingMebibytes(String... command) throws IOException {
    Process process = new ProcessBuilder(command).start();
    try {
      Path file = Path.of("/proc/" + process.pid() + "/status");
      Pattern resting = Pattern.compile("(?s)State:\tS.*VmHWM:\\s*(\\d+)");
      while (true) {
        LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
        Matcher status = resting.matcher(Files.readString(file));
        if (status.find()) {
          return Double.parseDouble(status.group(1)) / 1024;
        }
      }
    } finally {
      process.destroyForcibly();
    }
  }
}
