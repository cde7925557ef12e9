package io.kubestall.bench;

import io.kubestall.testkit.ChildJvm;
import io.kubestall.testkit.Jdk;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** How much longer than its sampling window {@code kubestall status PID} takes. */
final class LiveBenchmark implements Benchmark {
  private static final int RUNS = 5;
  private static final int DUMPS = 3;
  private static final double WINDOW_SECONDS = 4;
  private static final double LIMIT_SECONDS = 0.7;

  @Override
  public String name() {
    return "live";
  }

  @Override
  public List<Figure> run(Path scratch) {
    double beyond = onNewJvms(LiveBenchmark::status) - WINDOW_SECONDS;
    return List.of(
        Figure.atMost(
            "status of a JVM with 200 workers, beyond its 4 s window",
            "s",
            beyond,
            "one jcmd Thread.print",
            onNewJvms(LiveBenchmark::jcmd),
            LIMIT_SECONDS));
  }

  /** Each run pays for the first attach, as a user's does. */
  private static double onNewJvms(ToDoubleFunction<String> measure) {
    return WholeProcess.median(
        RUNS,
        () -> {
          try (var jvm = ChildJvm.ready(Jdk.current(), List.of(), IdleWorkers.class)) {
            return measure.applyAsDouble(Long.toString(jvm.pid()));
          }
        });
  }

  private static double status(String pid) {
    return WholeProcess.seconds(
        WholeProcess.status(List.of(pid)), json -> WholeProcess.reports(json, DUMPS, "2\\d\\d"));
  }

  private static double jcmd(String pid) {
    return WholeProcess.seconds(
        List.of(Jdk.current().tool("jcmd"), pid, "Thread.print", "-l"),
        dump -> dump.contains("thread-200"));
  }
}
