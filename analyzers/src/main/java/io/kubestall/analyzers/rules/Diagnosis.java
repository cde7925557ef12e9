package io.kubestall.analyzers.rules;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.frames.Catalog;
import io.kubestall.analyzers.report.JvmReport;
import io.kubestall.analyzers.report.Report;
import io.kubestall.analyzers.threads.Timeline;
import io.kubestall.analyzers.waits.WaitGraph;
import java.util.List;

/**
 * The result for one JVM, with what was judged. Every view, exit code, page, prompt and status is
 * made from it.
 *
 * @param catalog what the names in its dumps mean
 * @param timeline the dumps that were judged, which leaves out cut ones if there are whole ones
 * @param graph who waits for whom in the last of them; empty if there is none
 * @param causes the report's findings in its order
 */
public record Diagnosis(
    JvmEvidence evidence,
    JvmReport report,
    Catalog catalog,
    Timeline timeline,
    WaitGraph graph,
    List<Cause> causes) {

  public static Report reportOf(List<Diagnosis> diagnoses) {
    return new Report(diagnoses.stream().map(Diagnosis::report).toList());
  }
}
