package io.kubestall.sidecar.heap;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.kubestall.sidecar.process.Cgroup;
import io.kubestall.sidecar.process.JvmProcess;
import io.kubestall.sidecar.request.Declined;
import io.kubestall.sidecar.request.DumpOrder;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** How much may be written to a JVM's /tmp, by the tightest of the things that bound it. */
record Room(long bytes, Bound bound) {
  /** The collector's budget, which counts against the pod, and the dumper's buffers. */
  private static final long WORKING_BYTES = 56L << 20;

  /** The kubelet evicts pods once a tenth of the node's disk is left. */
  private static final double DISK_RESERVE = 0.1;

  /** What the JVM may write between two looks at its files, and for its own purposes. */
  private static final double USABLE = 0.8;

  /** What runs out first. */
  enum Bound {
    DISK("NoDiskSpace", "the disk of /tmp", "Free space there, or mount a larger volume at /tmp."),
    SIZE_LIMIT(
        "TmpSizeLimit",
        "the size limit of /tmp, past which the pod is evicted,",
        "Raise the sizeLimit of the emptyDir at /tmp, or the ephemeral-storage limit."),
    MEMORY(
        "TmpInMemory",
        "the memory limit, which /tmp counts against,",
        "Mount an emptyDir on disk at /tmp, or raise the memory limit.");

    private final String reason;
    private final String subject;
    private final String remedy;

    Bound(String reason, String subject, String remedy) {
      this.reason = reason;
      this.subject = subject;
      this.remedy = remedy;
    }
  }

  static Room of(JvmProcess jvm, long heapUsed, long tmpLimit) throws Declined, IOException {
    Path tmp = jvm.file("/tmp");
    boolean inMemory =
        Mounts.inMemory(
            new String(
                Files.readAllBytes(Path.of("/proc/" + jvm.pid() + "/mountinfo")), ISO_8859_1),
            "/tmp");
    long reserve = inMemory ? 0 : (long) (tmp.toFile().getTotalSpace() * DISK_RESERVE);
    return tightest(
        tmp.toFile().getUsableSpace() - reserve,
        tmpLimit == Long.MAX_VALUE ? tmpLimit : tmpLimit - bytesIn(tmp.toFile()),
        spareMemory(Cgroup.of(jvm).spareBytes().orElse(Long.MAX_VALUE), heapUsed),
        inMemory);
  }

  /** What is left once the dump runs. A full collection touches marking tables that lay unused. */
  static long spareMemory(long spare, long heapUsed) throws Declined {
    long needed = WORKING_BYTES + heapUsed / 32;
    if (spare < needed) {
      throw new Declined(
          "LowMemory",
          "A heap dump needs "
              + DumpOrder.mebibytes(needed)
              + " of memory, and the container has "
              + DumpOrder.mebibytes(spare)
              + " to spare",
          "Raise the container's memory limit.");
    }
    return spare - needed;
  }

  static Room tightest(long disk, long underLimit, long memory, boolean inMemory) {
    long least = Math.min(Math.min(disk, underLimit), inMemory ? memory : Long.MAX_VALUE);
    Bound bound =
        least == underLimit ? Bound.SIZE_LIMIT : least == disk ? Bound.DISK : Bound.MEMORY;
    return new Room((long) (Math.max(0, least) * USABLE), bound);
  }

  void require(long needed) throws Declined {
    if (needed > bytes) {
      throw refusal("The dump needs about " + DumpOrder.mebibytes(needed));
    }
  }

  Declined outgrown() {
    return refusal("The dump grew larger than expected and was discarded");
  }

  private Declined refusal(String clause) {
    return new Declined(
        bound.reason,
        clause + ": " + bound.subject + " leaves room for " + DumpOrder.mebibytes(bytes),
        bound.remedy);
  }

  private static long bytesIn(File folder) {
    long bytes = 0;
    for (String name : Objects.requireNonNullElse(folder.list(), new String[0])) {
      var file = new File(folder, name);
      if (!Files.isSymbolicLink(file.toPath())) {
        bytes += file.isDirectory() ? bytesIn(file) : file.length();
      }
    }
    return bytes;
  }
}
