package io.kubestall.analyzers.causes;

import io.kubestall.analyzers.frames.Role;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.analyzers.rules.Draft;
import io.kubestall.analyzers.rules.Inquiry;
import io.kubestall.analyzers.rules.Rule;
import io.kubestall.analyzers.rules.Words;
import io.kubestall.analyzers.threads.Sighting;
import io.kubestall.analyzers.threads.Snapshot;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Threads of one family keep being started, and none ends. */
final class ThreadLeak implements Rule {
  private static final int MANY = 50;
  private static final int LEAST_GROWTH = 5;
  private static final int LEAST_GROWTH_IN_TWO_DUMPS = 20;
  private static final int ABANDONED_POOLS = 200;
  private static final int HUGE = 1000;

  private static final class Tally {
    private final Inquiry inquiry;
    private final Set<String> pools = new HashSet<>();
    private int explained;
    private int idle;

    Tally(Inquiry inquiry) {
      this.inquiry = inquiry;
    }

    void add(Sighting thread) {
      explained += inquiry.isExplained(thread) ? 1 : 0;
      idle += thread.isIdle() ? 1 : 0;
      Optional<String> pool = thread.pool();
      if (pool.isPresent()) {
        pools.add(pool.get());
      }
    }
  }

  @Override
  public boolean concerns(Inquiry inquiry) {
    return inquiry.now().threads().size() >= MANY;
  }

  @Override
  public void examine(Inquiry inquiry) {
    var history = new ArrayList<Map<String, List<Sighting>>>();
    for (Snapshot dump : inquiry.progress().recent()) {
      history.add(Families.of(dump));
    }
    for (var family : history.get(history.size() - 1).entrySet()) {
      if (family.getValue().size() >= MANY) {
        var counts = new ArrayList<Integer>();
        for (Map<String, List<Sighting>> dump : history) {
          counts.add(dump.getOrDefault(family.getKey(), List.of()).size());
        }
        examine(inquiry, family.getKey(), family.getValue(), counts);
      }
    }
  }

  private static void examine(
      Inquiry inquiry, String family, List<Sighting> threads, List<Integer> counts) {
    var tally = new Tally(inquiry);
    threads.forEach(tally::add);
    // Threads that pile up behind a known cause are its symptom.
    if (tally.explained * 2 > threads.size()) {
      return;
    }
    int pools = tally.pools.size();
    boolean grows = grows(inquiry, threads, counts);
    boolean idle = tally.idle * 2 > threads.size();
    boolean abandoned = pools >= ABANDONED_POOLS && idle;
    if (!grows && !abandoned && threads.size() < HUGE) {
      return;
    }
    // A pool starts a worker for each task until it has its full size.
    boolean fillsUp = pools == 1 && (idle || threads.get(0).stack().has(Role.REQUEST));
    List<Sighting> alike =
        Collections.max(
            Inquiry.grouped(threads.stream(), thread -> thread.stack().location()).values(),
            Comparator.comparingInt(List::size));
    inquiry.report(
        new Draft(
                FindingKind.THREAD_LEAK,
                abandoned || (grows && !fillsUp) ? Severity.WARNING : Severity.INFO,
                alike,
                List.of())
            .saying(
                (grows
                        ? "Threads named "
                            + family
                            + " grew from "
                            + counts.get(0)
                            + " to "
                            + threads.size()
                        : threads.size() + " threads are named " + family)
                    + (pools > 1 ? " in " + pools + " pools" : "")
                    + "; "
                    + (alike.size() == threads.size() ? "all" : Integer.toString(alike.size()))
                    + " are "
                    + Words.doing(alike.get(0))
                    + (alike.get(0).stack().runsApplication() ? Words.at(alike.get(0)) : ""))
            .because("Their number in each dump: " + counts)
            .remedy(
                pools > 1
                    ? "Share one executor or client, or shut each one down after use."
                    : "Find what starts these threads, and let them end or take them from a bounded pool."));
  }

  private static boolean grows(Inquiry inquiry, List<Sighting> threads, List<Integer> counts) {
    int first = counts.get(0);
    return threads.size() - first >= (counts.size() > 2 ? LEAST_GROWTH : LEAST_GROWTH_IN_TWO_DUMPS)
        && IntStream.range(1, counts.size()).allMatch(i -> counts.get(i) > counts.get(i - 1))
        && threads.stream()
                    .filter(
                        thread ->
                            inquiry.progress().track(thread).sightings().size() >= counts.size())
                    .count()
                * 10
            >= first * 9L;
  }
}
