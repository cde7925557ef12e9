package io.kubestall.bench;

import io.kubestall.testkit.Jdk;
import io.kubestall.testkit.Project;
import io.kubestall.testkit.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** {@code kubestall status} on two large dumps, as a whole process, against only parsing them. */
final class ParserBenchmark implements Benchmark {
  private static final int LARGE = 20_000;
  private static final int SMALL = 2_000;
  private static final int RUNS = 5;

  @Override
  public String name() {
    return "parser";
  }

  @Override
  public List<Figure> run(Path scratch) throws IOException {
    List<String> large = dumps(scratch, LARGE);
    double status = status(large, LARGE);
    double smallStatus = status(dumps(scratch, SMALL), SMALL);
    String classPath = System.getProperty("java.class.path");
    double baseline =
        medianSeconds(List.of("-cp", classPath, JthreaddumpParse.class.getName()), large, LARGE);
    String name = "status, 2 dumps of 20,000 threads, -Xmx128m";
    return List.of(
        Figure.ratioAtMost(name, "s", status, "jthreaddump parsing, default heap", baseline, 0.1),
        Figure.ratioAtMost(
            name, "s", status, "status at 2,000 threads", smallStatus, (double) LARGE / SMALL));
  }

  private static List<String> dumps(Path scratch, int threads) throws IOException {
    return List.of(
        LargeDump.write(scratch.resolve(threads + "-first.txt"), threads, 0).toString(),
        LargeDump.write(scratch.resolve(threads + "-second.txt"), threads, 5).toString());
  }

  private static double status(List<String> files, int threads) {
    String jar = Project.file("cli/target/kubestall.jar").toString();
    return medianSeconds(
        List.of("-Xmx128m", "-jar", jar, "status", "--format", "json"), files, threads);
  }

  private static double medianSeconds(List<String> program, List<String> files, int threads) {
    var line = new ArrayList<>(List.of(Jdk.current().tool("java")));
    line.addAll(program);
    line.addAll(files);
    double[] seconds = new double[RUNS];
    for (int i = 0; i < RUNS; i++) {
      long start = System.nanoTime();
      Run run = Run.of(new ProcessBuilder(line));
      seconds[i] = (System.nanoTime() - start) / 1e9;
      // A run counts only if it saw every thread, the VM's own included.
      if (!run.out().contains(Integer.toString(threads + 1))) {
        throw new IllegalStateException(line + " did not count the threads: " + run.err());
      }
    }
    Arrays.sort(seconds);
    return seconds[RUNS / 2];
  }
}
