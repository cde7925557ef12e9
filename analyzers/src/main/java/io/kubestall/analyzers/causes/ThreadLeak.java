package io.kubestall.analyzers.causes;

import io.kubestall.analyzers.dump.JvmThread;
import io.kubestall.analyzers.frames.Role;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.analyzers.threads.Sighting;
import io.kubestall.analyzers.threads.Snapshot;
import io.kubestall.analyzers.threads.ThreadNames;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Threads of one family keep being started, and none ends. */
final class ThreadLeak implements Analyzer {
  private static final int MANY = 50;
  private static final int LEAST_GROWTH = 5;
  private static final int LEAST_GROWTH_IN_TWO_DUMPS = 20;
  private static final int ABANDONED_POOLS = 200;
  private static final int HUGE = 1000;

  @Override
  public void examine(Inquiry inquiry) {
    if (inquiry.now().threads().size() < MANY) {
      return;
    }
    List<Map<String, List<Sighting>>> history =
        inquiry.recent().stream().map(ThreadLeak::families).toList();
    history
        .get(history.size() - 1)
        .forEach(
            (family, threads) -> {
              if (threads.size() >= MANY) {
                examine(
                    inquiry,
                    family,
                    threads,
                    history.stream()
                        .map(dump -> dump.getOrDefault(family, List.of()).size())
                        .toList());
              }
            });
  }

  private static void examine(
      Inquiry inquiry, String family, List<Sighting> threads, List<Integer> counts) {
    // Threads that pile up behind a known cause are its symptom.
    if (threads.stream().filter(inquiry::isExplained).count() * 2 > threads.size()) {
      return;
    }
    long pools = threads.stream().flatMap(thread -> thread.pool().stream()).distinct().count();
    boolean grows = grows(inquiry, threads, counts);
    boolean idle = threads.stream().filter(Sighting::isIdle).count() * 2 > threads.size();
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
                    .filter(thread -> inquiry.track(thread).sightings().size() >= counts.size())
                    .count()
                * 10
            >= first * 9L;
  }

  private static Map<String, List<Sighting>> families(Snapshot dump) {
    return Inquiry.grouped(
        dump.threads().stream().filter(thread -> thread.thread().kind() == JvmThread.Kind.PLATFORM),
        thread -> ThreadNames.family(thread.name()));
  }
}
