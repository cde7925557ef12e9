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
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The second rung: dumps and diagnostics that the JVM gives when asked. */
final class ByAttach {
  private static final String VIRTUAL_THREADS = "VirtualThreads";
  private static final Pattern VERSION = Pattern.compile(" VM \\((\\d{1,3})");
  private static final MissingEvidence CARRIERS_BUSY =
      new MissingEvidence(
          VIRTUAL_THREADS,
          "VirtualThreadsRunning",
          "Listing virtual threads while they run can crash this JVM (JDK-8364343), so only mounted ones are shown",
          "Take the traffic off this JVM, and inspect it again.");

  private final Visit visit;
  private final CarrierWatch carriers = new CarrierWatch();
  private boolean jsonDumps = true;

  ByAttach(Visit visit) {
    this.visit = visit;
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
    JvmProcess process = visit.subject().process();
    Matcher version = VERSION.matcher(heading);
    int feature = version.find() ? Integer.parseInt(version.group(1)) : Integer.MAX_VALUE;
    if (jsonDumps && process != null && mayHaveVirtualThreads(process, feature)) {
      jsonDump(
          process,
          feature,
          name.replace(Layout.THREAD_DUMPS, Layout.JSON_DUMPS).replace(".txt", ".json"));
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

  /**
   * A JSON dump stops each thread in turn and allocates, so it is not taken in vain. From JDK 24
   * on, the first virtual thread starts a helper thread that never ends.
   */
  private static boolean mayHaveVirtualThreads(JvmProcess process, int feature) {
    return feature >= 24 ? process.hasThread("VirtualThread-unblocker") : feature >= 19;
  }

  /** Only this form, from JDK 21 on, lists virtual threads that are not mounted. */
  private void jsonDump(JvmProcess process, int feature, String name) throws IOException {
    jsonDumps = false;
    if (visit.heapNearlyFull()) {
      visit.folder().missing(heapFull(VIRTUAL_THREADS));
      return;
    }
    if (feature >= 25 && !carriers.findsRest(process)) {
      visit.folder().missing(CARRIERS_BUSY);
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
