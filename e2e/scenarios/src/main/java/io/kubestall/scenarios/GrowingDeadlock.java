package io.kubestall.scenarios;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/**
 * A deadlock in a container that, once it is inspected, grows at 250 MiB/s to 8 MiB under a limit.
 * The arguments are that limit in MiB, and the milliseconds between the sidecar's start and the
 * growth.
 */
public final class GrowingDeadlock {
  private static final int MIB = 1 << 20;
  private static final long NANOS_PER_MIB = 1_000_000_000 / 250;
  private static final List<ByteBuffer> KEPT = new ArrayList<>();

  private GrowingDeadlock() {}

  public static void main(String[] arguments) throws Exception {
    long goal = (Long.parseLong(arguments[0]) - 8) * MIB;
    Stage.start("stage", () -> MonitorDeadlock.main(new String[0]));
    while (ProcessHandle.allProcesses().count() == 1) {
      Thread.sleep(20);
    }
    Thread.sleep(Long.parseLong(arguments[1]));
    long start = System.nanoTime();
    while (usage() + MIB / 2 < goal) {
      KEPT.add(ByteBuffer.allocateDirect(MIB));
      LockSupport.parkNanos(start + KEPT.size() * NANOS_PER_MIB - System.nanoTime());
    }
    System.out.println(
        "GROWN at " + KEPT.size() * 1_000_000_000L / (System.nanoTime() - start) + " MiB/s");
  }

  private static long usage() throws IOException {
    Path unified = Path.of("/sys/fs/cgroup/memory.current");
    Path file =
        Files.exists(unified) ? unified : Path.of("/sys/fs/cgroup/memory/memory.usage_in_bytes");
    return Long.parseLong(Files.readString(file).strip());
  }
}
