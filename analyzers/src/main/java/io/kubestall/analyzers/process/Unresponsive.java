package io.kubestall.analyzers.process;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.analyzers.rules.Inquiry;
import io.kubestall.analyzers.rules.Rule;
import io.kubestall.recording.Layout;
import io.kubestall.recording.MissingEvidence;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** A JVM that does not run or does not answer, and which of the known reasons it is. */
final class Unresponsive implements Rule {
  private static final double BUSY = 0.5;
  private static final int NAMED = 5;

  @Override
  public void examine(Inquiry inquiry) {
    KernelThread.Window.of(inquiry.evidence())
        .flatMap(window -> find(inquiry, window))
        .ifPresent(inquiry::report);
  }

  private static Optional<Finding> find(Inquiry inquiry, KernelThread.Window window) {
    JvmEvidence jvm = inquiry.evidence();
    if (hasGap(jvm, "Stopped")
        && window.threads().stream().anyMatch(it -> it.state() == 'T' || it.state() == 't')) {
      return Optional.of(stopped(window));
    }
    if (Counters.last(jvm, Layout.CGROUP).filter(cgroup -> cgroup.get("frozen") == 1).isPresent()) {
      return Optional.of(frozen(window));
    }
    // Either explains a late answer.
    boolean slowed =
        inquiry.hasFound(FindingKind.GC_THRASHING) || inquiry.hasFound(FindingKind.CPU_THROTTLED);
    boolean forced =
        jvm.missing().stream().anyMatch(gap -> gap.reason().equals(MissingEvidence.FROM_CORE));
    return (forced || isSilent(jvm)) && !slowed ? Optional.of(silent(window)) : Optional.empty();
  }

  /** Whether it gave no dump, or has stopped giving them. */
  static boolean isSilent(JvmEvidence jvm) {
    return jvm.dumps().isEmpty()
        ? hasGap(jvm, MissingEvidence.NO_ANSWER) || hasGap(jvm, MissingEvidence.NO_LISTENER)
        : hasGap(jvm, MissingEvidence.NO_ANSWER) && leftLastRequestUnanswered(jvm);
  }

  private static boolean leftLastRequestUnanswered(JvmEvidence jvm) {
    List<DumpRequest> requests = DumpRequest.all(jvm);
    return !requests.isEmpty()
        && requests.get(requests.size() - 1).outcome().equals(MissingEvidence.NO_ANSWER);
  }

  private static boolean hasGap(JvmEvidence jvm, String reason) {
    return jvm.missing().stream()
        .anyMatch(
            gap ->
                gap.evidence().equals(MissingEvidence.THREAD_DUMP) && gap.reason().equals(reason));
  }

  private static Finding stopped(KernelThread.Window window) {
    boolean traced = window.threads().stream().anyMatch(thread -> thread.state() == 't');
    return finding(
        window,
        Severity.CRITICAL,
        List.of(),
        "The JVM is stopped by "
            + (traced ? "a debugger" : "a signal")
            + ": none of its "
            + window.threads().size()
            + " threads runs",
        traced
            ? "Detach the debugger."
            : "Resume it with `kill -CONT`, and find out what sent SIGSTOP.",
        List.of(
            "The kernel shows its threads in state "
                + (traced ? "t (tracing stop)" : "T (stopped)")));
  }

  private static Finding frozen(KernelThread.Window window) {
    return finding(
        window,
        Severity.CRITICAL,
        List.of(),
        "The JVM is in a frozen cgroup: none of its " + window.threads().size() + " threads runs",
        "Unpause the container, or finish the checkpoint that froze it.",
        List.of("The cgroup freezer reports it frozen"));
  }

  private static Finding silent(KernelThread.Window window) {
    List<KernelThread> inDiskWait =
        window.threads().stream()
            .filter(thread -> window.inDiskWait().contains(thread.id()))
            .toList();
    if (!inDiskWait.isEmpty()) {
      return finding(
          window,
          Severity.CRITICAL,
          inDiskWait,
          "The JVM does not answer: " + inDiskWait.get(0).name() + " is in uninterruptible I/O",
          "Check the volume or device that it reads or writes, a network file system above all.",
          facts(inDiskWait, thread -> "stayed in state D, in " + thread.channel()));
    }
    List<KernelThread> busy =
        window.threads().stream().filter(thread -> window.share(thread.busy()) >= BUSY).toList();
    List<KernelThread> own =
        busy.stream().filter(thread -> thread.job() == KernelThread.Job.OTHER).toList();
    List<String> cpu =
        facts(
            busy,
            thread -> "used " + ProcessCauses.percent(window.share(thread.cpu())) + " of a CPU");
    if (!own.isEmpty() && !window.hasNames()) {
      return finding(
          window,
          Severity.CRITICAL,
          List.of(),
          "The JVM does not answer: it is in a long garbage collection, or stuck reaching a safepoint",
          "Run it with -XX:+PrintGCDetails and -XX:+SafepointTimeout to see which.",
          cpu);
    }
    if (!own.isEmpty()) {
      return finding(
          window,
          Severity.CRITICAL,
          own,
          "The JVM is stuck reaching a safepoint: "
              + own.get(0).name()
              + " runs on while the other threads wait for it",
          "Look for a long counted loop. -XX:+UseCountedLoopSafepoints ends the wait, and -XX:+SafepointTimeout names the thread.",
          cpu);
    }
    if (busy.stream().anyMatch(KernelThread::collectsGarbage)) {
      return finding(
          window,
          Severity.CRITICAL,
          List.of(),
          "The JVM does not answer: it is in a long garbage collection or other VM operation",
          "Run it with -Xlog:safepoint,gc to see which, and check the heap's size.",
          cpu);
    }
    return finding(
        window,
        Severity.WARNING,
        List.of(),
        "The JVM does not answer, and none of its threads is running",
        "Take a core dump to see what its own threads wait for.",
        List.of("It is not stopped, frozen or in uninterruptible I/O"));
  }

  private static List<String> facts(
      List<KernelThread> threads, Function<KernelThread, String> fact) {
    return threads.stream()
        .limit(NAMED)
        .map(thread -> thread.name() + " (thread " + thread.id() + ") " + fact.apply(thread))
        .toList();
  }

  private static Finding finding(
      KernelThread.Window window,
      Severity severity,
      List<KernelThread> culprits,
      String summary,
      String remedy,
      List<String> evidence) {
    return new Finding(
        FindingKind.UNRESPONSIVE,
        severity,
        summary,
        culprits.stream().map(KernelThread::name).toList(),
        window.threads().size() - culprits.size(),
        null,
        remedy,
        evidence);
  }
}
