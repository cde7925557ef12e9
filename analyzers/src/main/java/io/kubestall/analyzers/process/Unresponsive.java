package io.kubestall.analyzers.process;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.recording.Layout;
import io.kubestall.recording.MissingEvidence;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** A JVM that does not run or does not answer, and which of the known reasons it is. */
final class Unresponsive {
  private static final double BUSY = 0.5;
  private static final int NAMED = 5;

  private final KernelThread.Window window;

  private Unresponsive(KernelThread.Window window) {
    this.window = window;
  }

  /** A JVM that is thrashing or throttled is {@code slowed}, which explains a late answer. */
  static Optional<Finding> find(JvmEvidence jvm, KernelThread.Window window, boolean slowed) {
    var judge = new Unresponsive(window);
    List<KernelThread> threads = window.threads();
    if (hasGap(jvm, "Stopped")
        && threads.stream().anyMatch(thread -> thread.state() == 'T' || thread.state() == 't')) {
      return Optional.of(judge.stopped());
    }
    if (Counters.last(jvm, Layout.CGROUP).filter(cgroup -> cgroup.get("frozen") == 1).isPresent()) {
      return Optional.of(judge.frozen());
    }
    boolean silent =
        hasGap(jvm, MissingEvidence.NO_ANSWER) || hasGap(jvm, MissingEvidence.NO_LISTENER);
    boolean forced =
        jvm.missing().stream().anyMatch(gap -> gap.reason().equals(MissingEvidence.FROM_CORE));
    return (forced || (silent && jvm.dumps().isEmpty())) && !slowed
        ? Optional.of(judge.silent())
        : Optional.empty();
  }

  private static boolean hasGap(JvmEvidence jvm, String reason) {
    return jvm.missing().stream()
        .anyMatch(
            gap ->
                gap.evidence().equals(MissingEvidence.THREAD_DUMP) && gap.reason().equals(reason));
  }

  private Finding stopped() {
    boolean traced = window.threads().stream().anyMatch(thread -> thread.state() == 't');
    return finding(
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

  private Finding frozen() {
    return finding(
        Severity.CRITICAL,
        List.of(),
        "The JVM is in a frozen cgroup: none of its " + window.threads().size() + " threads runs",
        "Unpause the container, or finish the checkpoint that froze it.",
        List.of("The cgroup freezer reports it frozen"));
  }

  private Finding silent() {
    List<KernelThread> inDiskWait =
        window.threads().stream()
            .filter(thread -> window.inDiskWait().contains(thread.id()))
            .toList();
    if (!inDiskWait.isEmpty()) {
      return finding(
          Severity.CRITICAL,
          inDiskWait,
          "The JVM does not answer: " + inDiskWait.get(0).name() + " is in uninterruptible I/O",
          "Check the volume or device that it reads or writes, a network file system above all.",
          facts(inDiskWait, thread -> "stayed in state D, in " + thread.channel()));
    }
    List<KernelThread> busy =
        window.threads().stream()
            .filter(thread -> window.share(thread.cpu().plus(thread.waited())) >= BUSY)
            .toList();
    List<KernelThread> own =
        busy.stream()
            .filter(thread -> !thread.collectsGarbage() && !thread.name().contains(" Compiler"))
            .toList();
    List<String> cpu =
        facts(
            busy,
            thread -> "used " + ProcessCauses.percent(window.share(thread.cpu())) + " of a CPU");
    if (!own.isEmpty()) {
      return finding(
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
          Severity.CRITICAL,
          List.of(),
          "The JVM does not answer: it is in a long garbage collection or other VM operation",
          "Run it with -Xlog:safepoint,gc to see which, and check the heap's size.",
          cpu);
    }
    return finding(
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

  private Finding finding(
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
