package io.kubestall.analyzers.process;

import io.kubestall.analyzers.evidence.Sample;
import io.kubestall.analyzers.render.Quantities;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.Severity;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The two signs of throttling, within one window of the control group's figures. */
final class QuotaWindow {
  private static final double THROTTLED_PERIODS = 0.5;

  /** Well under all of it, since the collector draws on the pod's limit too. */
  private static final double USED_OF_LIMIT = 0.65;

  private static final double WANTED_OF_LIMIT = 1.5;

  /** The dumps themselves use CPU, so a period or two at the limit mean nothing. */
  private static final int FEWEST_PERIODS = 8;

  private final Counters.Window cgroup;
  private final long quota;
  private final long period;

  /** Throttling is only a hint where this much CPU time, spent for us, would explain it. */
  private final long ownMicros;

  QuotaWindow(Counters.Window cgroup, long ownMicros) {
    this.cgroup = cgroup;
    this.quota = cgroup.last().get("cpu.quota.micros");
    this.period = cgroup.last().get("cpu.period.micros");
    this.ownMicros = ownMicros;
  }

  Optional<Finding> find(List<Sample> threads) {
    return quota <= 0 || period <= 0 ? Optional.empty() : counted().or(() -> usedUp(threads));
  }

  private Optional<Finding> counted() {
    long throttled = cgroup.growth("cpu.throttled.periods");
    // The kernel counts only the periods in which something ran.
    double periods =
        Math.max(
            (double) cgroup.growth("cpu.periods"), cgroup.length().toMillis() * 1000.0 / period);
    if (throttled < FEWEST_PERIODS || throttled / periods < THROTTLED_PERIODS) {
      return Optional.empty();
    }
    return Optional.of(
        finding(
            throttled > ownMicros / quota,
            "The container hits its CPU limit of "
                + limit()
                + " in "
                + ProcessCauses.percent(throttled / periods)
                + " of its scheduling periods",
            "Throttled in "
                + throttled
                + " periods, for "
                + Quantities.duration(
                    Duration.ofMillis(cgroup.growth("cpu.throttled.micros") / 1000))
                + ", within "
                + Quantities.duration(cgroup.length())));
  }

  /**
   * A pod's cgroup has the sum of its containers' limits, and the kernel counts a period only in
   * the group that ran out. The pod's count cannot be read from inside, so the threads' times stand
   * in.
   */
  private Optional<Finding> usedUp(List<Sample> samples) {
    double cpus = (double) quota / period;
    if (cgroup.growth("cpu.periods") < FEWEST_PERIODS || cpus >= cgroup.last().get("cpu.online")) {
      return Optional.empty();
    }
    KernelThread.Window threads = KernelThread.Window.of(samples).orElse(null);
    if (threads == null) {
      return Optional.empty();
    }
    Duration used = threads.total(any -> true, KernelThread::cpu);
    Duration waited = threads.total(any -> true, KernelThread::waited);
    double ofLimit = threads.share(used) / cpus;
    if (ofLimit < USED_OF_LIMIT || threads.share(used.plus(waited)) / cpus < WANTED_OF_LIMIT) {
      return Optional.empty();
    }
    return Optional.of(
        finding(
            used.toMillis() > ownMicros / 1000,
            "The JVM uses "
                + ProcessCauses.percent(Math.min(1, ofLimit))
                + " of its CPU limit of "
                + limit()
                + ", and its threads wait for more",
            "Its threads ran for "
                + Quantities.duration(used)
                + " and waited for a CPU for "
                + Quantities.duration(waited)
                + ", within "
                + Quantities.duration(threads.length())));
  }

  private String limit() {
    return Math.round(1000.0 * quota / period) + "m";
  }

  private static Finding finding(boolean certain, String summary, String evidence) {
    return ProcessCauses.finding(
        FindingKind.CPU_THROTTLED,
        certain ? Severity.WARNING : Severity.INFO,
        summary,
        certain
            ? "Raise or remove the CPU limit, unless a hot thread is wasting it."
            : "The inspection alone can cause this at so small a limit. Take three dumps to tell.",
        List.of(evidence));
  }
}
