package io.kubestall.sidecar.collect;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.kubestall.recording.Content;
import io.kubestall.recording.Layout;
import io.kubestall.recording.MissingEvidence;
import io.kubestall.sidecar.attach.Pause;
import io.kubestall.sidecar.attach.Quit;
import io.kubestall.sidecar.process.JvmProcess;
import io.kubestall.sidecar.process.LeftFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.stream.Collectors;

/** The third rung: SIGQUIT, on which HotSpot prints a dump and OpenJ9 writes a javacore. */
final class BySignal {
  private static final Duration POLL = Duration.ofMillis(50);

  /** Lets one JVM finish printing before the next, which may share its log, begins. */
  private static final Duration TURN = Duration.ofMillis(300);

  private BySignal() {}

  static void dump(JvmProcess jvm, Folder folder) throws IOException {
    if (jvm.openJ9()) {
      javacore(jvm, folder);
      return;
    }
    Instant sentAt = Instant.now();
    Quit.send(jvm);
    note(jvm, folder, sentAt);
    folder.missing(
        new MissingEvidence(
            MissingEvidence.THREAD_DUMP,
            MissingEvidence.IN_LOG,
            "The JVM was sent SIGQUIT, and prints the dump to its own standard output",
            "Run `kubestall status` on the JVM's log. In a pod, its output has to reach the container's log."));
    Pause.of(TURN);
  }

  /** The ids of its threads tell whose a dump in a shared log is. */
  static void note(JvmProcess jvm, Folder folder, Instant sentAt) throws IOException {
    String ids =
        jvm.firstThreadIds().stream().map(String::valueOf).collect(Collectors.joining(" "));
    folder.write(folder.next(Layout.SIGNALS, sentAt), Content.of(ids));
  }

  private static void javacore(JvmProcess jvm, Folder folder) throws IOException {
    Set<Path> before = LeftFiles.javacores(jvm);
    Instant sentAt = Instant.now();
    Quit.send(jvm);
    while (Instant.now().isBefore(sentAt.plus(Visit.PATIENCE))) {
      Pause.of(POLL);
      for (Path file : LeftFiles.javacores(jvm)) {
        if (!before.contains(file) && isFinished(file)) {
          try (InputStream text = Files.newInputStream(file, LinkOption.NOFOLLOW_LINKS)) {
            folder.writeMasked(folder.next(Layout.JAVACORES, sentAt), text);
          }
          Files.delete(file);
          return;
        }
      }
    }
    throw new IOException(
        "OpenJ9 wrote no javacore in its working directory, IBM_JAVACOREDIR or /tmp");
  }

  private static boolean isFinished(Path javacore) throws IOException {
    try (InputStream text = Files.newInputStream(javacore, LinkOption.NOFOLLOW_LINKS)) {
      text.skipNBytes(Math.max(0, Files.size(javacore) - 200));
      return new String(text.readNBytes(400), ISO_8859_1).contains("END OF DUMP");
    }
  }
}
