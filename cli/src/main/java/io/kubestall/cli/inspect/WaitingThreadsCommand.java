package io.kubestall.cli.inspect;

import io.kubestall.analyzers.dump.Awaited;
import io.kubestall.analyzers.dump.Frame;
import io.kubestall.analyzers.dump.JvmThread.State;
import io.kubestall.analyzers.dump.Lock;
import io.kubestall.analyzers.render.Page;
import io.kubestall.analyzers.render.Quantities;
import io.kubestall.analyzers.render.Style;
import io.kubestall.analyzers.rules.Diagnosis;
import io.kubestall.analyzers.threads.Sighting;
import io.kubestall.analyzers.threads.Timeline;
import io.kubestall.analyzers.threads.Track;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

/** {@code kubestall waiting-threads}. */
@Command(description = "Show the threads that wait without progress")
public final class WaitingThreadsCommand extends ThreadView {
  private static final Set<State> WAITING =
      EnumSet.of(State.WAITING, State.TIMED_WAITING, State.BLOCKED);
  private static final Duration NO_PROGRESS = Duration.ofNanos(100_000);
  private static final int NAMES = 8;
  private static final int FRAMES = 10;

  private record Place(@Nullable Lock lock, Optional<Frame> location, State state) {}

  /** Threads that wait at one place for one thing; idle ones wait for work. */
  private record Group(
      List<String> threads,
      String state,
      String activity,
      boolean idle,
      @Nullable Lock lock,
      @Nullable String location,
      @Nullable List<String> stack) {

    void print(Page page) {
      int shown = Math.min(threads.size(), NAMES);
      String rest = shown < threads.size() ? " and " + (threads.size() - shown) + " more" : "";
      page.paragraph(
          idle ? Style.PLAIN : Style.STRONG, String.join(", ", threads.subList(0, shown)) + rest);
      String crowd = threads.size() > 1 && lock != null ? threads.size() + " threads " : "";
      String on = lock == null ? "" : " on " + Waits.name(lock);
      page.indented().paragraph(crowd + state + on + " [" + (idle ? "Idle" : activity) + "]");
      List<String> where = location == null ? List.of() : List.of(location);
      StackLines.print(stack == null ? where : stack, page.indented());
    }
  }

  private record Waiting(int dumpCount, int waitingCount, int idleCount, List<Group> groups)
      implements Section {

    @Override
    public void print(Page page) {
      String span =
          dumpCount == 1
              ? " waiting in the only dump, which cannot show progress"
              : " without progress in " + dumpCount + " dumps";
      String idle = idleCount == 0 ? "." : "; " + idleCount + " of them idle.";
      page.paragraph(Quantities.count(waitingCount, "thread") + span + idle);
      for (Group group : groups) {
        page.gap();
        group.print(page);
      }
    }
  }

  @Override
  Section viewThreads(Diagnosis jvm) {
    Timeline timeline = jvm.timeline();
    int dumps = timeline.snapshots().size();
    var byPlace = new LinkedHashMap<Place, List<Sighting>>();
    int waiting = 0;
    int idle = 0;
    for (Track track : timeline.tracks()) {
      Sighting thread = track.last();
      if (listing.includes(thread) && neverMoves(track, dumps)) {
        var place = new Place(lock(thread), thread.stack().location(), thread.thread().state());
        byPlace.computeIfAbsent(place, key -> new ArrayList<>()).add(thread);
        waiting++;
        idle += thread.isIdle() ? 1 : 0;
      }
    }
    List<Group> groups =
        byPlace.values().stream()
            .map(this::group)
            .sorted(Comparator.comparing(Group::idle).thenComparing(g -> -g.threads().size()))
            .toList();
    return new Waiting(dumps, waiting, idle, listing.top(groups, Integer.MAX_VALUE));
  }

  /** Stacks are compared, not lock addresses, which a collection changes. */
  private static boolean neverMoves(Track track, int dumps) {
    return track.unmoved().sightings().size() == dumps
        && track.sightings().stream().allMatch(seen -> WAITING.contains(seen.thread().state()))
        && track.cpu().orElse(Duration.ZERO).compareTo(NO_PROGRESS) <= 0;
  }

  private Group group(List<Sighting> threads) {
    Sighting first = threads.get(0);
    return new Group(
        threads.stream().map(Sighting::name).toList(),
        first.thread().state().name(),
        first.activity().label(),
        first.isIdle(),
        lock(first),
        StackLines.location(first),
        listing.asksForStacks() ? listing.stack(first.stack(), FRAMES) : null);
  }

  private static @Nullable Lock lock(Sighting thread) {
    Awaited awaited = thread.thread().awaited();
    return awaited == null ? null : awaited.lock();
  }
}
