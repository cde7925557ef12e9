package io.kubestall.bench;

import io.kubestall.testkit.ChildJvm;
import io.kubestall.testkit.Jdk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** The longest that a collection stops its target, by the target's own safepoint log. */
final class PauseBenchmark implements Benchmark {
  /**
   * On a shared host the same pause takes up to twice as long, so each side counts with its best
   * run.
   */
  private static final int RUNS = 21;

  private static final int THREADS = 1000;
  private static final Pattern PAUSE = Pattern.compile("Total: (\\d+) ns");

  @Override
  public String name() {
    return "pause";
  }

  @Override
  public List<Figure> run(Path scratch) throws IOException {
    var sidecar = new StagedSidecar(scratch);
    var figures = new ArrayList<Figure>();
    for (Jdk jdk : Jdk.installed()) {
      try (var jvm = sidecar.crowd(jdk, THREADS, "-Xlog:safepoint")) {
        double[] ours = new double[RUNS];
        double[] jcmd = new double[RUNS];
        // In turns, so that both meet the same load.
        for (int i = 0; i < RUNS; i++) {
          jcmd[i] = longestMillis(jvm, () -> jvm.jcmd("Thread.print", "-l"));
          ours[i] = longestMillis(jvm, () -> sidecar.collect(1, THREADS));
        }
        Arrays.sort(ours);
        Arrays.sort(jcmd);
        figures.add(
            Figure.ratioAtMost(
                "longest pause of " + THREADS + " threads on " + jdk + ", best of " + RUNS,
                "ms",
                ours[0],
                "jcmd Thread.print -l",
                jcmd[0],
                1.1));
      }
    }
    return figures;
  }

  private static double longestMillis(ChildJvm jvm, Runnable inspection) {
    int before = jvm.output().length();
    inspection.run();
    String log = jvm.awaitOutput(output -> output.indexOf("PrintThreads", before) >= 0);
    return PAUSE
        .matcher(log.substring(before))
        .results()
        .mapToDouble(pause -> Long.parseLong(pause.group(1)) / 1e6)
        .max()
        .orElseThrow();
  }
}
