package io.kubestall.jvmtests;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kubestall.analyzers.Sealing;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.JvmReport;
import io.kubestall.recording.MissingEvidence;
import io.kubestall.sidecar.collect.Plan;
import io.kubestall.sidecar.collect.Recorder;
import io.kubestall.sidecar.collect.Subject;
import io.kubestall.sidecar.process.JvmProcess;
import io.kubestall.testkit.ChildJvm;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** A JVM taken through the collector, the recording and the analysis. */
record Inspected(Path zip, JvmReport report) {
  static Subject subject(long pid) {
    return Subject.of(JvmProcess.of(pid).orElseThrow());
  }

  static Inspected of(ChildJvm jvm, int dumps, Path folder) throws IOException {
    return of(subject(jvm.pid()), dumps, folder);
  }

  static Plan plan(int dumps) {
    return Plan.of(dumps, Duration.ofSeconds(1));
  }

  static Inspected of(ChildJvm jvm, Plan plan, Path folder) throws IOException {
    return of(subject(jvm.pid()), plan, folder);
  }

  static Inspected of(Subject subject, int dumps, Path folder) throws IOException {
    return of(subject, plan(dumps), folder);
  }

  private static Inspected of(Subject subject, Plan plan, Path folder) throws IOException {
    Path stream = folder.resolve("stream");
    try (OutputStream out = Files.newOutputStream(stream)) {
      Recorder.record(List.of(subject), plan, out);
    }
    Path zip = folder.resolve("recording.zip");
    return new Inspected(zip, Sealing.seal(stream, zip).jvms().get(0));
  }

  List<Finding> findings(FindingKind kind) {
    return report.findings().stream().filter(finding -> finding.kind() == kind).toList();
  }

  List<String> gaps() {
    return report.missingEvidence().stream().map(MissingEvidence::reason).toList();
  }

  /** The text of every entry, by name. */
  Map<String, String> entries() throws IOException {
    var entries = new TreeMap<String, String>();
    try (var in = new ZipInputStream(Files.newInputStream(zip))) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        entries.put(entry.getName(), new String(in.readAllBytes(), UTF_8));
      }
    }
    return entries;
  }
}
