package io.kubestall.bench;

import io.kubestall.testkit.ChildJvm;
import io.kubestall.testkit.Jdk;
import io.kubestall.testkit.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code kubestall heap} on dumps of 1 GiB, as a whole process under a small Java heap. */
final class HeapBenchmark implements Benchmark {
  private static final String JAVA_HEAP = "-Xmx128m";
  private static final double MIB = 1 << 20;
  private static final double MOST_SECONDS = 60;
  private static final double MOST_MIB = 256;
  private static final Pattern ANONYMOUS = Pattern.compile("RssAnon:\\s+(\\d+) kB");

  @Override
  public String name() {
    return "heap";
  }

  @Override
  public List<Figure> run(Path scratch) throws Exception {
    var figures = new ArrayList<Figure>();
    figures.addAll(measure(scratch, "0.5 million objects", 1024, 4096));
    figures.addAll(measure(scratch, "22 million objects", 384, 36));
    return figures;
  }

  private static List<Figure> measure(Path scratch, String shape, int dataMib, int blockBytes)
      throws Exception {
    Path dump = scratch.resolve("large.hprof");
    double writing = dump(dump, dataMib, blockBytes);
    double size = Files.size(dump) / MIB;
    String jar = Project.file("cli/target/kubestall.jar").toString();
    long start = System.nanoTime();
    double peak = 0;
    try (var cli =
        ChildJvm.start(Jdk.current(), List.of(JAVA_HEAP, "-jar", jar, "heap", dump.toString()))) {
      while (!cli.process().waitFor(20, TimeUnit.MILLISECONDS)) {
        peak = Math.max(peak, anonymousMib(cli.pid()));
      }
      if (!cli.output().contains("LargeHeap.blocks holds") || peak == 0) {
        throw new IllegalStateException("No holder, or no /proc to measure by: " + cli.output());
      }
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    Files.delete(dump);
    String name = "heap, " + shape + ", " + JAVA_HEAP;
    return List.of(
        Figure.atMost(name, "s", seconds, "jcmd writing the dump", writing, MOST_SECONDS),
        Figure.atMost(name + ", peak anonymous memory", "MiB", peak, "the dump", size, MOST_MIB));
  }

  /** Returns the seconds that the dump took. */
  private static double dump(Path file, int dataMib, int blockBytes) {
    List<String> line =
        List.of(
            "-Xmx1536m",
            "-cp",
            Project.file("e2e/scenarios/target/kubestall-scenarios.jar").toString(),
            "io.kubestall.scenarios.LargeHeap",
            Integer.toString(dataMib),
            Integer.toString(blockBytes));
    try (var jvm = ChildJvm.start(Jdk.current(), line)) {
      jvm.awaitOutput(text -> text.contains(ChildJvm.READY));
      long start = System.nanoTime();
      jvm.jcmd("GC.heap_dump", file.toString());
      return (System.nanoTime() - start) / 1e9;
    }
  }

  /** What the kernel cannot evict: it leaves out the mapped working files. */
  private static double anonymousMib(long pid) {
    try {
      Matcher line = ANONYMOUS.matcher(Files.readString(Path.of("/proc/" + pid + "/status")));
      return line.find() ? Long.parseLong(line.group(1)) / 1024.0 : 0;
    } catch (IOException e) {
      // The process has just ended.
      return 0;
    }
  }
}
