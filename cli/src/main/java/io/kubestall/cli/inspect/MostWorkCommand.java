package io.kubestall.cli.inspect;

import static java.util.stream.Collectors.joining;

import io.kubestall.analyzers.render.Page;
import io.kubestall.analyzers.render.Quantities;
import io.kubestall.analyzers.render.Style;
import io.kubestall.analyzers.rules.Diagnosis;
import io.kubestall.analyzers.threads.Track;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

/** {@code kubestall most-work}. */
@Command(description = "Show the busiest threads and their stacks")
public final class MostWorkCommand extends ThreadView {
  private static final int THREADS = 3;
  private static final int FRAMES = 10;

  /** The CPU time is that of all threads, also those that are not shown. */
  private record Busiest(long cpuMillis, @Nullable String note, List<ThreadWork> threads)
      implements Section {

    @Override
    public void print(Page page) {
      page.paragraph(
          note != null
              ? note
              : "All threads used " + ThreadWork.time(cpuMillis) + " of CPU between the dumps.");
      int rank = 0;
      for (ThreadWork thread : threads) {
        page.gap();
        page.paragraph(Style.STRONG, ++rank + ". " + thread.name());
        Page details = page.indented();
        details.field("CPU       ", cpu(thread));
        details.field("States    ", states(thread));
        details.field("Activity  ", thread.activity());
        StackLines.print(thread.stack() == null ? List.of() : thread.stack(), details);
      }
    }

    private String cpu(ThreadWork thread) {
      Long used = thread.cpuMillis();
      Long total = thread.totalCpuMillis();
      if (used == null) {
        return total == null ? "unknown" : ThreadWork.time(total) + " since it started";
      }
      Double core = thread.corePercent();
      return ThreadWork.time(used)
          + (core == null ? "" : ", " + Quantities.percent(core) + " of a core")
          + (used == 0 ? "" : ", " + Quantities.percent(100.0 * used / cpuMillis) + " of all");
    }

    private static String states(ThreadWork thread) {
      return thread.states().entrySet().stream()
          .map(state -> state.getKey() + " in " + Quantities.count(state.getValue(), "dump"))
          .collect(joining(", "));
    }
  }

  @Override
  Section viewThreads(Diagnosis jvm) {
    List<Track> tracks = ThreadWork.busiestFirst(jvm.timeline(), listing);
    Duration all = Duration.ZERO;
    for (Track track : tracks) {
      // A virtual thread's time is its carrier's, which is counted already.
      all = track.last().isVirtual() ? all : all.plus(track.cpu().orElse(Duration.ZERO));
    }
    var threads = new ArrayList<ThreadWork>();
    for (Track track : listing.top(tracks, THREADS)) {
      threads.add(ThreadWork.of(track, listing.stack(track.last().stack(), FRAMES)));
    }
    return new Busiest(all.toMillis(), ThreadWork.caveat(tracks), threads);
  }
}
