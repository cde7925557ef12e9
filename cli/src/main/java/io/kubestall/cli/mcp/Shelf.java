package io.kubestall.cli.mcp;

import io.kubestall.analyzers.Analysis;
import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.report.JvmReport;
import io.kubestall.analyzers.report.Report;
import io.kubestall.analyzers.threads.Timeline;
import io.kubestall.cli.shell.Failure;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The recordings that are open. The one that was used longest ago makes room for a new one. */
final class Shelf {
  private static final int PLACES = 4;

  /** One JVM of a recording. */
  record Jvm(JvmReport report, Timeline timeline) {}

  private record Overview(
      String recording,
      String verdict,
      @Nullable String cause,
      String summary,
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

  private final Map<String, List<Jvm>> open = new LinkedHashMap<>(PLACES, 1, true);
  private int opened;

  /** Analyzes the evidence and keeps it. Returns what a client is told, which includes its id. */
  Object add(List<JvmEvidence> evidence) {
    Report report = Analysis.analyze(evidence);
    List<Jvm> jvms =
        IntStream.range(0, evidence.size())
            .mapToObj(i -> new Jvm(report.jvms().get(i), Timeline.of(evidence.get(i).dumps())))
            .sorted(Comparator.comparing(jvm -> jvm.report().verdict(), Comparator.reverseOrder()))
            .toList();
    return new Overview(
        keep(jvms),
        report.verdict().label(),
        report.cause().map(cause -> cause.kind().label()).orElse(null),
        Shown.text(report.summary()),
        jvms.size(),
        IntStream.range(0, Math.min(jvms.size(), JVMS_LISTED))
            .mapToObj(i -> line(i, jvms.get(i).report()))
            .toList());
  }

  /** The worst off first. */
  synchronized List<Jvm> get(String id) {
    List<Jvm> jvms = open.get(id);
    if (jvms == null) {
      throw new Failure(
          "No recording '" + id + "' is open; the last " + PLACES + " that were used are kept",
          "Get one with inspect_jvm, open_recording or open_inspection.");
    }
    return jvms;
  }

  private synchronized String keep(List<Jvm> jvms) {
    if (open.size() == PLACES) {
      open.remove(open.keySet().iterator().next());
    }
    opened++;
    String id = "r" + opened;
    open.put(id, jvms);
    return id;
  }

  private static Line line(int index, JvmReport jvm) {
    List<String> gaps =
        jvm.missingEvidence().stream().map(gap -> gap.message() + ". " + gap.remedy()).toList();
    return new Line(
        index,
        jvm.pid(),
        Shown.name(jvm.name()),
        jvm.verdict().label(),
        jvm.dumps().size(),
        jvm.partial(),
        Shown.texts(gaps));
  }
}
