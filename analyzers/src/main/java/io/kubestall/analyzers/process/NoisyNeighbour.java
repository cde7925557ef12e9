package io.kubestall.analyzers.process;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.evidence.Sample;
import io.kubestall.analyzers.frames.Role;
import io.kubestall.analyzers.jcmd.ProcessList;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.analyzers.rules.Inquiry;
import io.kubestall.analyzers.rules.Rule;
import io.kubestall.analyzers.threads.Sighting;
import io.kubestall.recording.Layout;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Other processes that take the CPU. It is a Warning only where work is seen to wait for one. */
final class NoisyNeighbour implements Rule {
  private static final double ONE = 0.2;
  private static final double ALL = 0.4;
  private static final double LISTED = 0.01;
  private static final double WAITED = 0.25;

  @Override
  public void examine(Inquiry inquiry) {
    KernelThread.Window.of(inquiry.evidence())
        .flatMap(threads -> find(inquiry, threads))
        .ifPresent(inquiry::report);
  }

  private static Optional<Finding> find(Inquiry inquiry, KernelThread.Window threads) {
    JvmEvidence jvm = inquiry.evidence();
    List<Sample> samples = jvm.samples().of(Layout.PROCESSES);
    double cpus = Counters.last(jvm, Layout.CGROUP).map(NoisyNeighbour::cpus).orElse(0.0);
    if (samples.size() < 2 || threads.length().toMillis() < 500 || cpus <= 0) {
      return Optional.empty();
    }
    Optional<ProcessList> first = ProcessList.read(samples.get(0).text());
    Optional<ProcessList> last = ProcessList.read(samples.get(samples.size() - 1).text());
    if (first.isEmpty() || last.isEmpty()) {
      return Optional.empty();
    }
    ToDoubleFunction<ProcessList.Entry> share =
        process -> Math.min(1, threads.share(process.cpu()) / cpus);
    List<ProcessList.Entry> others =
        last.get().since(first.get()).stream()
            .filter(process -> !Objects.equals(jvm.pid(), process.pid()))
            .sorted(Comparator.comparing(ProcessList.Entry::cpu).reversed())
            .toList();
    double total = Math.min(1, others.stream().mapToDouble(share).sum());
    if (others.isEmpty() || (share.applyAsDouble(others.get(0)) <= ONE && total <= ALL)) {
      return Optional.empty();
    }
    Function<ProcessList.Entry, String> takes =
        process ->
            process.command()
                + " (pid "
                + process.pid()
                + ") takes "
                + ProcessCauses.percent(share.applyAsDouble(process));
    boolean suffers = workWaitsForCpu(inquiry, threads);
    return Optional.of(
        ProcessCauses.finding(
            FindingKind.NOISY_NEIGHBOUR,
            suffers ? Severity.WARNING : Severity.INFO,
            "Other processes take "
                + ProcessCauses.percent(total)
                + " of the CPU"
                + (suffers ? " while work waits for it; " : "; ")
                + takes.apply(others.get(0)),
            "Give those processes a CPU limit of their own, or move them away.",
            others.stream()
                .filter(process -> share.applyAsDouble(process) > LISTED)
                .limit(10)
                .map(takes)
                .toList()));
  }

  /** Whether threads that ran a request or a job in each dump spent much of the window queued. */
  private static boolean workWaitsForCpu(Inquiry inquiry, KernelThread.Window threads) {
    Set<Long> queued =
        threads.threads().stream()
            .filter(thread -> threads.share(thread.waited()) >= WAITED)
            .map(KernelThread::id)
            .collect(Collectors.toSet());
    return inquiry.now().threads().stream()
        .filter(thread -> queued.contains(thread.thread().nativeId()))
        .anyMatch(thread -> inquiry.progress().isAlways(thread, NoisyNeighbour::runsWork));
  }

  private static boolean runsWork(Sighting thread) {
    return thread.isRunning()
        && (thread.isEventLoop() || thread.isInUnitOfWork())
        && !thread.stack().has(Role.BATCH);
  }

  private static double cpus(Counters cgroup) {
    double online = cgroup.get("cpu.online");
    long quota = cgroup.get("cpu.quota.micros");
    long period = cgroup.get("cpu.period.micros");
    return quota > 0 && period > 0 ? Math.min(online, (double) quota / period) : online;
  }
}
