package io.kubestall.analyzers.process;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.render.Quantities;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.recording.Layout;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** A JVM that its CPU limit holds back. */
final class CpuThrottled {
  private static final double THROTTLED_PERIODS = 0.5;

  /** The dumps themselves use CPU, so a period or two at the limit mean nothing. */
  private static final int FEWEST_PERIODS = 8;

  /** More CPU time than a JVM spends on answering the first round. */
  private static final long FIRST_ROUND_MICROS = 300_000;

  private CpuThrottled() {}

  static Optional<Finding> find(JvmEvidence jvm) {
    List<Counters> samples = Counters.all(jvm, Layout.CGROUP);
    // The first round asks much of the JVM, enough to throttle an idle one that has a small limit.
    Optional<Counters.Window> later =
        samples.size() > 2
            ? Counters.Window.of(samples.subList(1, samples.size()))
            : Optional.empty();
    long own = jvm.dumps().isEmpty() ? 0 : FIRST_ROUND_MICROS;
    return later.isPresent()
        ? find(later.get(), 0)
        : Counters.Window.of(samples).flatMap(window -> find(window, own));
  }

  /** It is only a hint where {@code ownMicros} of CPU time, spent for us, would explain it. */
  private static Optional<Finding> find(Counters.Window window, long ownMicros) {
    long quota = window.last().get("cpu.quota.micros");
    long period = window.last().get("cpu.period.micros");
    long throttled = window.growth("cpu.throttled.periods");
    if (quota <= 0 || period <= 0 || throttled < FEWEST_PERIODS) {
      return Optional.empty();
    }
    // The kernel counts only the periods in which something ran.
    double periods =
        Math.max(
            (double) window.growth("cpu.periods"), window.length().toMillis() * 1000.0 / period);
    if (throttled / periods < THROTTLED_PERIODS) {
      return Optional.empty();
    }
    boolean certain = throttled > ownMicros / quota;
    return Optional.of(
        ProcessCauses.finding(
            FindingKind.CPU_THROTTLED,
            certain ? Severity.WARNING : Severity.INFO,
            "The container hits its CPU limit of "
                + Math.round(1000.0 * quota / period)
                + "m in "
                + ProcessCauses.percent(throttled / periods)
                + " of its scheduling periods",
            certain
                ? "Raise or remove the CPU limit, unless a hot thread is wasting it."
                : "The inspection alone can cause this at so small a limit. Take three dumps to tell.",
            List.of(
                "Throttled in "
                    + throttled
                    + " periods, for "
                    + Quantities.duration(
                        Duration.ofMillis(window.growth("cpu.throttled.micros") / 1000))
                    + ", within "
                    + Quantities.duration(window.length()))));
  }
}
