package io.kubestall.sidecar.collect;

import io.kubestall.recording.Layout;
import io.kubestall.recording.MissingEvidence;
import io.kubestall.sidecar.attach.Obstacle;
import io.kubestall.sidecar.process.Cgroup;
import io.kubestall.sidecar.process.JvmProcess;
import io.kubestall.sidecar.process.LeftFiles;
import io.kubestall.sidecar.process.Neighbours;
import io.kubestall.sidecar.process.OsThreads;
import io.kubestall.sidecar.process.PerfCounters;
import io.kubestall.sidecar.process.SocketSample;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;

/** The first rung: what the kernel and the JVM's files tell, however hung it is. */
final class FromOutside {
  private static final MissingEvidence NO_SOCKET_TABLE =
      new MissingEvidence(
          "Sockets",
          "NoSocketTable",
          "The kernel shows no table of TCP sockets",
          "Use a kernel or sandbox that has /proc/net/tcp.");

  private FromOutside() {}

  static void sample(JvmProcess jvm, Folder folder) throws IOException {
    if (!jvm.alive()) {
      return;
    }
    folder.sample(Layout.CGROUP, Cgroup.of(jvm).describe());
    folder.sample(Layout.PERF_COUNTERS, PerfCounters.of(jvm).describe());
    folder.sample(Layout.PROCESSES, Neighbours.json());
    folder.write(folder.next(Layout.OS_THREADS, Instant.now()), out -> OsThreads.write(jvm, out));
    String sockets = SocketSample.of(jvm);
    folder.sample(Layout.SOCKETS, sockets);
    if (sockets.isEmpty() && jvm.alive()) {
      folder.missing(jvm.readable() ? NO_SOCKET_TABLE : Obstacle.DENIED.keeps("Sockets"));
    }
  }

  /** The sample's time is that of the crash. */
  static void crashLog(JvmProcess jvm, Folder folder) throws IOException {
    Optional<Path> log = LeftFiles.crashLog(jvm);
    if (log.isPresent()) {
      try (InputStream text = Files.newInputStream(log.get(), LinkOption.NOFOLLOW_LINKS)) {
        folder.writeMasked(
            folder.next(Layout.CRASH_LOG, Files.getLastModifiedTime(log.get()).toInstant()), text);
      }
    }
  }
}
