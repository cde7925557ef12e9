package io.kubestall.fuzz;

import io.kubestall.analyzers.Analysis;
import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.render.Page;
import io.kubestall.analyzers.render.ReportJson;
import io.kubestall.analyzers.render.ReportText;
import io.kubestall.analyzers.report.Report;
import java.util.List;

/** Whatever a reader accepts has to be analyzed and rendered without a failure. */
final class Verdicts {
  private Verdicts() {}

  static void render(List<JvmEvidence> evidence) {
    Report report = Analysis.analyze(evidence);
    ReportText.write(report, true, new Page(100, false));
    if (ReportJson.of(report).isEmpty()) {
      throw new IllegalStateException("The report is empty");
    }
  }
}
