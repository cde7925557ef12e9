package io.kubestall.analyzers;

import io.kubestall.analyzers.causes.ThreadRules;
import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.memory.MemoryCauses;
import io.kubestall.analyzers.process.ProcessCauses;
import io.kubestall.analyzers.profile.ProfileSummary;
import io.kubestall.analyzers.report.Report;
import io.kubestall.analyzers.rules.Diagnosis;
import io.kubestall.analyzers.rules.Inquiry;
import io.kubestall.analyzers.rules.Rule;
import java.util.List;
import java.util.stream.Stream;

/** Turns evidence into a report. It reads no clock, so a replay gives the same verdict. */
public final class Analysis {
  private static final List<Rule> RULES =
      Stream.of(
              ThreadRules.IN_ORDER,
              ProcessCauses.IN_ORDER,
              List.of(new MemoryCauses(), new ProfileSummary()),
              List.of(new OutdatedJvm()))
          .<Rule>flatMap(List::stream)
          .toList();

  private Analysis() {}

  public static Report analyze(List<JvmEvidence> jvms) {
    return Diagnosis.reportOf(diagnose(jvms));
  }

  /** The reports with what was judged. Its types are for kubestall's own views, and may change. */
  public static List<Diagnosis> diagnose(List<JvmEvidence> jvms) {
    return jvms.stream().map(Analysis::diagnose).toList();
  }

  private static Diagnosis diagnose(JvmEvidence jvm) {
    var inquiry = new Inquiry(jvm);
    for (Rule rule : RULES) {
      if (rule.concerns(inquiry)) {
        rule.examine(inquiry);
      }
    }
    return inquiry.conclude();
  }
}
