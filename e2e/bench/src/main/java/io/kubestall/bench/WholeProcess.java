package io.kubestall.bench;

import io.kubestall.testkit.Jdk;
import io.kubestall.testkit.Project;
import io.kubestall.testkit.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Times programs from their start to their exit. */
final class WholeProcess {
  private WholeProcess() {}

  /** {@code java -Xmx128m -jar kubestall.jar status --format json}, with these targets. */
  static List<String> status(List<String> targets) {
    String jar = Project.file("cli/target/kubestall.jar").toString();
    var line = new ArrayList<>(List.of(Jdk.current().tool("java"), "-Xmx128m", "-jar", jar));
    line.addAll(List.of("status", "--format", "json"));
    line.addAll(targets);
    return line;
  }

  /** The same, started by the {@code kubestall} launcher. */
  static List<String> launchedStatus(List<String> targets) {
    var line = new ArrayList<>(List.of("env", "JAVA_OPTS=-Xmx128m"));
    line.add("JAVA_HOME=" + System.getProperty("java.home"));
    line.add("KUBESTALL_JAR=" + Project.file("cli/target/kubestall.jar"));
    line.add(Project.file("deploy/launchers/kubestall").toString());
    line.addAll(List.of("status", "--format", "json"));
    line.addAll(targets);
    return line;
  }

  /** A run counts only if its output has the proof that it did the work. */
  static double seconds(List<String> line, Predicate<String> proof) {
    long start = System.nanoTime();
    Run run = Run.of(new ProcessBuilder(line));
    double seconds = (System.nanoTime() - start) / 1e9;
    if (!proof.test(run.out())) {
      throw new IllegalStateException(line + " did not do its work: " + run.out() + run.err());
    }
    return seconds;
  }

  /** The median of an odd number of measurements. */
  static double median(int runs, DoubleSupplier measure) {
    return mediansInTurns(runs, List.of(measure))[0];
  }

  /** The median of each measure. They take turns, so that all meet the same load on the host. */
  static double[] mediansInTurns(int runs, List<DoubleSupplier> measures) {
    double[][] values = new double[measures.size()][runs];
    for (int run = 0; run < runs; run++) {
      for (int i = 0; i < measures.size(); i++) {
        values[i][run] = measures.get(i).getAsDouble();
      }
    }
    return Stream.of(values)
        .mapToDouble(series -> Floors.median(DoubleStream.of(series).boxed().toList()))
        .toArray();
  }

  /** Whether a report has so many dumps, each with a thread count that matches the pattern. */
  static boolean reports(String json, int dumps, String threadCount) {
    return Pattern.compile("\"threadCount\": " + threadCount + ",").matcher(json).results().count()
        == dumps;
  }
}
