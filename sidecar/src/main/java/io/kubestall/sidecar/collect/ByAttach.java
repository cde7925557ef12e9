package io.kubestall.sidecar.collect;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kubestall.recording.Layout;
import io.kubestall.recording.MissingEvidence;
import io.kubestall.sidecar.attach.Unreachable;
import io.kubestall.sidecar.process.JvmProcess;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The second rung: dumps and diagnostics that the JVM gives when asked. */
final class ByAttach {
  private static final Pattern VERSION = Pattern.compile(" VM \\((\\d{1,3})");

  private final Visit visit;
  private final @Nullable VirtualThreadDumps virtualThreads;

  ByAttach(Visit visit) {
    this.visit = visit;
    JvmProcess process = visit.subject().process();
    this.virtualThreads = process == null ? null : new VirtualThreadDumps(visit, process);
  }

  void dump() throws IOException {
    String name;
    String heading;
    Instant takenAt = Instant.now();
    try (InputStream reply = visit.ask("Thread.print -l", Visit.PATIENCE)) {
      // jstall fails on a recording that has anything but a dump in this folder.
      byte[] head = reply.readNBytes(256);
      heading = new String(head, UTF_8);
      if (!heading.contains("Full thread dump")) {
        throw new IOException("The JVM answered with no dump: " + heading.strip());
      }
      name = visit.folder().next(Layout.THREAD_DUMPS, takenAt);
      visit
          .folder()
          .write(
              name,
              out -> {
                out.write(head);
                reply.transferTo(out);
              });
    }
    Matcher version = VERSION.matcher(heading);
    listVirtualThreads(name, version.find() ? Integer.parseInt(version.group(1)) : 0);
  }

  /** Adds the JSON dump that belongs to the text dump of this name. */
  void listVirtualThreads(String name, int feature) throws IOException {
    if (virtualThreads != null) {
      virtualThreads.take(
          feature, name.replace(Layout.THREAD_DUMPS, Layout.JSON_DUMPS).replace(".txt", ".json"));
    }
  }

  void record(List<Command> commands) throws IOException {
    for (Command command : commands) {
      if (command == Command.PROPERTIES && visit.heapNearlyFull()) {
        visit.folder().missing(heapFull("SystemProperties"));
        continue;
      }
      try {
        visit.record(command, Visit.PATIENCE);
      } catch (Unreachable e) {
        throw e;
      } catch (IOException e) {
        visit.lost("Diagnostics", e);
      }
    }
  }

  static MissingEvidence heapFull(String evidence) {
    return new MissingEvidence(
        evidence,
        "HeapNearlyFull",
        "The command allocates on a heap that is nearly full, so it was not run",
        "Give the JVM more heap, or find the leak with spec.memory.");
  }
}
