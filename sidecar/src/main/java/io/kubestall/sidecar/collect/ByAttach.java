package io.kubestall.sidecar.collect;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kubestall.recording.Layout;
import io.kubestall.recording.MissingEvidence;
import io.kubestall.sidecar.attach.HandOver;
import io.kubestall.sidecar.attach.Unreachable;
import io.kubestall.sidecar.process.JvmProcess;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;

/** The second rung: dumps and diagnostics that the JVM gives when asked. */
final class ByAttach {
  private static final String VIRTUAL_THREADS = "VirtualThreads";

  private final Visit visit;
  private boolean jsonDumps = true;

  ByAttach(Visit visit) {
    this.visit = visit;
  }

  void dump() throws IOException {
    String name;
    Instant takenAt = Instant.now();
    try (InputStream reply = visit.ask("Thread.print -l", Visit.PATIENCE)) {
      // jstall fails on a recording that has anything but a dump in this folder.
      byte[] head = reply.readNBytes(256);
      if (!new String(head, UTF_8).contains("Full thread dump")) {
        throw new IOException("The JVM answered with no dump: " + new String(head, UTF_8).strip());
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
    JvmProcess process = visit.subject().process();
    if (jsonDumps && process != null) {
      jsonDump(
          process, name.replace(Layout.THREAD_DUMPS, Layout.JSON_DUMPS).replace(".txt", ".json"));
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

  /** Only this form, from JDK 21 on, lists virtual threads that are not mounted. */
  private void jsonDump(JvmProcess process, String name) throws IOException {
    jsonDumps = false;
    if (visit.heapNearlyFull()) {
      visit.folder().missing(heapFull(VIRTUAL_THREADS));
      return;
    }
    try (var file = new HandOver(process, ".json")) {
      String answer =
          visit.answer(
              "Thread.dump_to_file -format=json " + file.path(), Visit.PATIENCE.multipliedBy(3));
      if (!file.exists()) {
        throw new IOException(answer);
      }
      try (InputStream json = file.read()) {
        visit.folder().write(name, json::transferTo);
      }
      jsonDumps = true;
    } catch (IOException e) {
      if (!Visit.isUnknownCommand(e)) {
        visit.lost(VIRTUAL_THREADS, e);
      }
    }
  }

  private static MissingEvidence heapFull(String evidence) {
    return new MissingEvidence(
        evidence,
        "HeapNearlyFull",
        "The command allocates on a heap that is nearly full, so it was not run",
        "Give the JVM more heap, or find the leak with spec.memory.");
  }
}
