package io.kubestall.analyzers.process;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.jcmd.HeapInfo;
import io.kubestall.analyzers.process.KernelThread.Job;
import io.kubestall.recording.Layout;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;

/** What the kernel saw the garbage collector's threads do. */
record GcThreads(KernelThread.Window window) {
  private static final Set<String> CONCURRENT = Set.of("ZGC", "Shenandoah");

  static Optional<GcThreads> of(JvmEvidence jvm) {
    return KernelThread.Window.of(jvm).filter(KernelThread.Window::lasts).map(GcThreads::new);
  }

  /** A pause lasts as long as its busiest worker runs or waits for a CPU. */
  double pauseShare() {
    Job job = pausesOnVmThread() ? Job.VM_OPERATIONS : Job.GC_PAUSES;
    return window.threads().stream()
        .filter(thread -> thread.job() == job)
        .mapToDouble(thread -> Math.min(1, window.share(thread.busy())))
        .max()
        .orElse(0);
  }

  /** As the serial collector does, which has no threads of its own. */
  boolean pausesOnVmThread() {
    return !has(Job.GC_PAUSES) && !has(Job.CONCURRENT_GC);
  }

  /** If it did, the window was not one long pause. */
  boolean applicationRan() {
    return !window.total(thread -> thread.job() == Job.OTHER, KernelThread::busy).isZero();
  }

  double concurrentShare() {
    return Math.min(
        1, window.totalShare(thread -> thread.job() == Job.CONCURRENT_GC, KernelThread::busy));
  }

  /** Of all the CPU time that the JVM used, compilers aside. */
  double shareOfCpu() {
    Duration all = window.total(thread -> thread.job() != Job.COMPILER, KernelThread::cpu);
    Duration own = window.total(KernelThread::collectsGarbage, KernelThread::cpu);
    return all.isZero() ? 0 : (double) own.toNanos() / all.toNanos();
  }

  /** Whether the collector could be at work unseen, by these threads and by the counters. */
  boolean missesTheCollector(JvmEvidence jvm) {
    boolean concurrent =
        jvm.samples().of("gc-heap-info").stream()
            .flatMap(sample -> HeapInfo.read(sample.text()).stream())
            .anyMatch(heap -> CONCURRENT.contains(heap.collector()));
    return concurrent
        ? !has(Job.CONCURRENT_GC)
        : !has(Job.VM_OPERATIONS) && jvm.samples().of(Layout.PERF_COUNTERS).isEmpty();
  }

  private boolean has(Job job) {
    return window.threads().stream().anyMatch(thread -> thread.job() == job);
  }
}
