package io.kubestall.bench;

import io.kubestall.testkit.Jdk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** {@code kubestall status} on two large dumps, as a whole process, against only parsing them. */
final class ParserBenchmark implements Benchmark {
  private static final int LARGE = 20_000;
  private static final int SMALL = 2_000;
  private static final int SHARED_STACKS = 500;
  private static final int RUNS = 7;

  @Override
  public String name() {
    return "parser";
  }

  @Override
  public List<Figure> run(Path scratch) throws IOException {
    List<String> large = dumps(scratch, LARGE, SHARED_STACKS);
    List<String> unlike = dumps(scratch, LARGE, LARGE);
    List<String> few = dumps(scratch, SMALL, SHARED_STACKS);
    double[] medians =
        WholeProcess.mediansInTurns(
            RUNS,
            List.of(
                () -> status(WholeProcess.launchedStatus(large), LARGE),
                () -> status(WholeProcess.launchedStatus(few), SMALL),
                () -> jthreaddump(large),
                () -> status(WholeProcess.launchedStatus(unlike), LARGE),
                () -> jthreaddump(unlike)));
    double status = medians[0];
    double small = medians[1];
    double parsing = medians[2];
    String name = "kubestall status, 2 dumps of 20,000 threads, -Xmx128m";
    String baseline = "jthreaddump parsing, default heap";
    return List.of(
        Figure.ratioAtMost(name, "s", status, baseline, parsing, 0.1),
        Figure.ratioAtMost(name, "s", status, "at 2,000 threads", small, (double) LARGE / SMALL),
        Figure.ratioAtMost(
            "the same, no two stacks alike", "s", medians[3], baseline, medians[4], 1.0 / 7));
  }

  private static List<String> dumps(Path scratch, int threads, int stacks) throws IOException {
    String name = threads + "-" + stacks;
    return List.of(
        LargeDump.write(scratch.resolve(name + "-first.txt"), threads, stacks, 0).toString(),
        LargeDump.write(scratch.resolve(name + "-second.txt"), threads, stacks, 5).toString());
  }

  private static double status(List<String> line, int threads) {
    Predicate<String> proof = json -> WholeProcess.reports(json, 2, withVmThread(threads));
    return WholeProcess.seconds(line, proof);
  }

  private static double jthreaddump(List<String> files) {
    var line = new ArrayList<>(List.of(Jdk.current().tool("java"), "-cp"));
    line.addAll(List.of(System.getProperty("java.class.path"), JthreaddumpParse.class.getName()));
    line.addAll(files);
    Predicate<String> proof = out -> out.lines().filter(withVmThread(LARGE)::equals).count() == 2;
    return WholeProcess.seconds(line, proof);
  }

  private static String withVmThread(int threads) {
    return Integer.toString(threads + 1);
  }
}
