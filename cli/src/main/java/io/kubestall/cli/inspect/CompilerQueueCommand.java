package io.kubestall.cli.inspect;

import static java.util.stream.Collectors.joining;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.jcmd.CompilerQueue;
import io.kubestall.analyzers.jcmd.CompilerQueue.Task;
import io.kubestall.analyzers.render.Page;
import io.kubestall.analyzers.render.Quantities;
import io.kubestall.analyzers.render.Style;
import io.kubestall.analyzers.render.Table;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

/** {@code kubestall compiler-queue}. */
@Command(description = "Show what the JIT compilers do and what waits")
public final class CompilerQueueCommand extends SampleView {
  private static final int TASKS = 10;

  private record Depth(
      @Nullable Instant takenAt, int active, int queued, Map<String, Integer> queues) {}

  private record Trend(List<Depth> samples, List<Task> active, Map<String, List<Task>> queues)
      implements Section {

    @Override
    public void print(Page page) {
      page.paragraph(
          "Compiling "
              + range(Depth::active)
              + ", queued "
              + range(Depth::queued)
              + " in "
              + Quantities.count(samples.size(), "sample"));
      page.gap();
      var table = new Table("TIME", ">ACTIVE", ">QUEUED", "QUEUES");
      for (Depth depth : samples) {
        table.row(
            depth.takenAt() == null ? "-" : depth.takenAt().truncatedTo(ChronoUnit.SECONDS),
            depth.active(),
            depth.queued(),
            depth.queues().entrySet().stream()
                .map(queue -> queue.getKey() + ": " + queue.getValue())
                .collect(joining(", ")));
      }
      page.table(table);
      tasks("Being compiled", active, page);
      queues.forEach((name, tasks) -> tasks("First in the " + name + " queue", tasks, page));
    }

    private String range(ToIntFunction<Depth> measure) {
      var all = samples.stream().mapToInt(measure).summaryStatistics();
      int last = measure.applyAsInt(samples.get(samples.size() - 1));
      return last + " (" + all.getMin() + " to " + all.getMax() + ")";
    }

    private static void tasks(String heading, List<Task> tasks, Page page) {
      if (tasks.isEmpty()) {
        return;
      }
      page.gap();
      page.line(Style.PLAIN, heading + ":");
      var table = new Table(">ID", ">TIER", "METHOD", ">BYTES", "ATTRIBUTES");
      for (Task task : tasks) {
        table.row(
            task.id(),
            task.tier() == null ? "-" : task.tier(),
            task.method(),
            task.bytecodeBytes() == null ? "native" : task.bytecodeBytes(),
            (task.osr() ? "OSR " : "")
                + (task.blocking() ? "blocking " : "")
                + (task.synchronizedMethod() ? "synchronized" : ""));
      }
      page.indented().table(table);
    }
  }

  @Override
  Section view(JvmEvidence jvm) {
    return Readings.show(jvm, "compiler-queue", "Compiler.queue", CompilerQueue::read, this::trend);
  }

  private Section trend(Readings<CompilerQueue> readings) {
    var depths = new ArrayList<Depth>();
    for (Readings.Reading<CompilerQueue> reading : readings.all()) {
      CompilerQueue queue = reading.value();
      var sizes = new LinkedHashMap<String, Integer>();
      queue.queues().forEach((name, tasks) -> sizes.put(name, tasks.size()));
      depths.add(new Depth(reading.takenAt(), queue.active().size(), queue.queued(), sizes));
    }
    var first = new LinkedHashMap<String, List<Task>>();
    readings.last().queues().forEach((name, tasks) -> first.put(name, listing.top(tasks, TASKS)));
    return new Trend(depths, readings.last().active(), first);
  }
}
