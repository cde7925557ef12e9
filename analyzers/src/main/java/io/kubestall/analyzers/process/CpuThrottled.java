package io.kubestall.analyzers.process;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.evidence.Sample;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.rules.Inquiry;
import io.kubestall.analyzers.rules.Rule;
import io.kubestall.recording.Layout;
import java.util.List;
import java.util.Optional;

/** A JVM that its CPU limit holds back. */
final class CpuThrottled implements Rule {
  /** More CPU time than a JVM spends on answering the first round. */
  private static final long FIRST_ROUND_MICROS = 300_000;

  @Override
  public void examine(Inquiry inquiry) {
    find(inquiry.evidence()).ifPresent(inquiry::report);
  }

  private static Optional<Finding> find(JvmEvidence jvm) {
    List<Counters> cgroup = Counters.all(jvm, Layout.CGROUP);
    List<Sample> threads = jvm.samples().of(Layout.OS_THREADS);
    // The first round asks much of the JVM, enough to throttle an idle one that has a small limit.
    Optional<Counters.Window> later = Counters.Window.of(withoutFirst(cgroup));
    if (later.isPresent()) {
      return new QuotaWindow(later.get(), 0).find(withoutFirst(threads));
    }
    long own = jvm.dumps().isEmpty() ? 0 : FIRST_ROUND_MICROS;
    return Counters.Window.of(cgroup).flatMap(all -> new QuotaWindow(all, own).find(threads));
  }

  private static <T> List<T> withoutFirst(List<T> samples) {
    return samples.stream().skip(1).toList();
  }
}
