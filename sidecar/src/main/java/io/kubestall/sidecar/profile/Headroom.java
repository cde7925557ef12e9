package io.kubestall.sidecar.profile;

import io.kubestall.sidecar.process.Cgroup;
import io.kubestall.sidecar.process.JvmProcess;
import java.util.OptionalLong;

/** What a profiler needs in the target. Its memory is the target's, and is never given back. */
record Headroom(String profiler, long memoryMib, long tmpMib) {
  static final Headroom ASYNC_PROFILER = new Headroom("async-profiler", 48, 16);
  static final Headroom FLIGHT_RECORDER = new Headroom("The flight recorder", 64, 32);

  void require(JvmProcess jvm) throws Refusal {
    require(Cgroup.of(jvm).spareBytes(), jvm.file("/tmp").toFile().getUsableSpace());
  }

  void require(OptionalLong spareMemory, long freeTmp) throws Refusal {
    if (spareMemory.isPresent() && spareMemory.getAsLong() >> 20 < memoryMib) {
      throw new Refusal(
          "LowMemory",
          shortage(memoryMib, "of memory", spareMemory.getAsLong()),
          "Raise the container's memory limit.");
    }
    if (freeTmp >> 20 < tmpMib) {
      throw new Refusal(
          "LowDisk", shortage(tmpMib, "in /tmp", freeTmp), "Give the JVM a larger /tmp.");
    }
  }

  private String shortage(long neededMib, String what, long spareBytes) {
    return profiler
        + " needs "
        + neededMib
        + " MiB "
        + what
        + ", and "
        + Math.max(0, spareBytes >> 20)
        + " MiB are to spare";
  }
}
