package io.kubestall.analyzers;

import io.kubestall.analyzers.causes.ThreadCauses;
import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.memory.MemoryCauses;
import io.kubestall.analyzers.process.ProcessCauses;
import io.kubestall.analyzers.profile.HottestFrames;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.JvmReport;
import io.kubestall.analyzers.report.Report;
import java.util.ArrayList;
import java.util.List;

/** Turns evidence into a report. It reads no clock, so a replay gives the same verdict. */
public final class Analysis {
  private Analysis() {}

  public static Report analyze(List<JvmEvidence> jvms) {
    return new Report(jvms.stream().map(Analysis::analyze).toList());
  }

  private static JvmReport analyze(JvmEvidence jvm) {
    var findings = new ArrayList<Finding>(ThreadCauses.find(jvm));
    if (!jvm.hasOnlyDumps()) {
      findings.addAll(ProcessCauses.find(jvm));
      findings.addAll(MemoryCauses.find(jvm));
      HottestFrames.find(jvm).ifPresent(findings::add);
    }
    JvmAge.of(jvm).flatMap(JvmAge::finding).ifPresent(findings::add);
    List<JvmReport.Dump> dumps =
        jvm.dumps().stream()
            .map(
                dump -> new JvmReport.Dump(dump.takenAt(), dump.threads().size(), dump.truncated()))
            .toList();
    return new JvmReport(jvm.pid(), jvm.name(), dumps, findings, jvm.missing(), jvm.partial());
  }
}
