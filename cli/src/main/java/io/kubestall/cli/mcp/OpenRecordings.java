package io.kubestall.cli.mcp;

import io.kubestall.analyzers.Analysis;
import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.libraries.UserLibraries;
import io.kubestall.analyzers.report.JvmReport;
import io.kubestall.analyzers.report.Report;
import io.kubestall.analyzers.rules.Diagnosis;
import io.kubestall.cli.shell.Failure;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The recordings that are open. The one that was used longest ago makes room for a new one. */
final class OpenRecordings {
  private static final int PLACES = 4;

  private record Overview(
      String recording,
      String verdict,
      @Nullable String cause,
      String summary,
      @Nullable String remedy,
      int jvmCount,
      List<Line> jvms) {}

  private record Line(
      int jvm,
      @Nullable Long pid,
      String name,
      String verdict,
      int dumps,
      boolean partial,
      List<String> missingEvidence) {}

  private static final int JVMS_LISTED = 50;

  private final Map<String, List<Diagnosis>> open = new LinkedHashMap<>(PLACES, 1, true);
  private final UserLibraries libraries;
  private int opened;

  OpenRecordings(UserLibraries libraries) {
    this.libraries = libraries;
  }

  /** Analyzes the evidence and keeps it. Returns what a client is told, which includes its id. */
  Object add(List<JvmEvidence> evidence) {
    List<Diagnosis> jvms =
        Analysis.diagnose(libraries.addedTo(evidence)).stream()
            .sorted(Diagnosis.WORST_FIRST)
            .toList();
    Report report = Diagnosis.reportOf(jvms);
    return new Overview(
        keep(jvms),
        report.verdict().label(),
        report.cause().map(cause -> cause.kind().label()).orElse(null),
        Shown.text(report.summary()),
        report.remedy().map(Shown::text).orElse(null),
        jvms.size(),
        IntStream.range(0, Math.min(jvms.size(), JVMS_LISTED))
            .mapToObj(i -> line(i, jvms.get(i)))
            .toList());
  }

  /** The worst off first. */
  synchronized List<Diagnosis> get(String id) {
    List<Diagnosis> jvms = open.get(id);
    if (jvms == null) {
      throw new Failure(
          "No recording '" + id + "' is open; the last " + PLACES + " that were used are kept",
          "Get one with inspect_jvm, open_recording or open_inspection.");
    }
    return jvms;
  }

  private synchronized String keep(List<Diagnosis> jvms) {
    if (open.size() == PLACES) {
      open.remove(open.keySet().iterator().next());
    }
    opened++;
    String id = "r" + opened;
    open.put(id, jvms);
    return id;
  }

  private static Line line(int index, Diagnosis diagnosis) {
    JvmReport jvm = diagnosis.report();
    List<String> gaps =
        jvm.missingEvidence().stream().map(gap -> gap.message() + ". " + gap.remedy()).toList();
    return new Line(
        index,
        jvm.pid(),
        Shown.name(jvm.name()),
        jvm.verdict().label(),
        diagnosis.timeline().snapshots().size(),
        jvm.partial(),
        Shown.texts(gaps));
  }
}
