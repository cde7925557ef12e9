package io.kubestall.analyzers.process;

import io.kubestall.analyzers.evidence.Samples;
import io.kubestall.analyzers.rules.Inquiry;
import io.kubestall.analyzers.rules.Rule;
import io.kubestall.recording.Layout;
import io.kubestall.recording.MissingEvidence;

/** Says which checks were not made because the collector could not look at the JVM from outside. */
final class UnseenByKernel implements Rule {
  private static final MissingEvidence NO_PROCESS =
      new MissingEvidence(
          "Kernel",
          "NoKernelView",
          "The kernel's view of the JVM was not recorded, so GcThrashing, CpuThrottled and NoisyNeighbour were not checked",
          "Inspect it on its own Linux machine, or in its pod.");
  private static final MissingEvidence NO_CGROUP =
      new MissingEvidence(
          "Cgroup",
          "NoCgroupView",
          "The JVM's control group could not be read, so CpuThrottled was not checked",
          "Inspect it as its own user and group, with /sys/fs/cgroup mounted in its container.");

  /** Only this project's collector writes a ladder, and one round gives no window to judge. */
  @Override
  public boolean concerns(Inquiry inquiry) {
    return !inquiry.evidence().samples().of(Layout.LADDER).isEmpty()
        && inquiry.evidence().dumps().size() > 1;
  }

  @Override
  public void examine(Inquiry inquiry) {
    Samples samples = inquiry.evidence().samples();
    if (samples.of(Layout.OS_THREADS).isEmpty()) {
      inquiry.lacks(NO_PROCESS);
    } else if (Counters.all(inquiry.evidence(), Layout.CGROUP).stream()
        .noneMatch(UnseenByKernel::wasRead)) {
      inquiry.lacks(NO_CGROUP);
    }
  }

  /** A group with no CPU controller has no limit either, but it has other figures. */
  private static boolean wasRead(Counters cgroup) {
    return cgroup.values().containsKey("cpu.periods")
        || cgroup.values().containsKey("memory.working.set");
  }
}
