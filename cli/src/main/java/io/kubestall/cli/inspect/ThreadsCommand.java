package io.kubestall.cli.inspect;

import io.kubestall.analyzers.render.Page;
import io.kubestall.analyzers.render.Quantities;
import io.kubestall.analyzers.render.Table;
import io.kubestall.analyzers.rules.Diagnosis;
import io.kubestall.analyzers.threads.Track;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

/** {@code kubestall threads}. */
@Command(description = "List every thread, the busiest first")
public final class ThreadsCommand extends ThreadView {
  private static final int FRAMES = 10;

  private record Threads(int threadCount, @Nullable String note, List<ThreadWork> threads)
      implements Section {

    @Override
    public void print(Page page) {
      page.paragraph(Quantities.count(threadCount, "thread") + (note == null ? "" : ". " + note));
      var table = new Table("THREAD", ">CPU", ">CORE", "STATE", "ACTIVITY", "AT");
      for (ThreadWork thread : threads) {
        table.row(
            thread.name(),
            ThreadWork.time(note == null ? thread.cpuMillis() : thread.totalCpuMillis()),
            thread.corePercent() == null ? "-" : Quantities.percent(thread.corePercent()),
            thread.state(),
            thread.activity(),
            thread.location() == null ? "" : StackLines.brief(thread.location()));
      }
      page.table(table);
    }
  }

  @Override
  Section viewThreads(Diagnosis jvm) {
    List<Track> tracks = ThreadWork.busiestFirst(jvm.timeline(), listing);
    return new Threads(
        tracks.size(),
        ThreadWork.caveat(tracks),
        listing.top(tracks, Integer.MAX_VALUE).stream().map(this::work).toList());
  }

  private ThreadWork work(Track track) {
    return ThreadWork.of(
        track, listing.asksForStacks() ? listing.stack(track.last().stack(), FRAMES) : null);
  }
}
