package io.kubestall.explain;

import io.kubestall.analyzers.dump.ThreadDump;
import io.kubestall.analyzers.render.Quantities;
import io.kubestall.analyzers.render.ReportText;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.JvmReport;
import io.kubestall.analyzers.report.Report;
import io.kubestall.analyzers.report.Verdict;
import io.kubestall.analyzers.rules.Diagnosis;
import io.kubestall.recording.MissingEvidence;
import java.util.List;
import java.util.stream.Collectors;

/**
 * What a model is told about one pod or one JVM: findings and folded stacks, masked and bounded. It
 * keeps no evidence, so those of a whole fleet can be held until the last one is in.
 */
public final class Briefing {
  private static final int FINDINGS_SHOWN = 8;
  private static final int CULPRITS_SHOWN = 8;
  private static final int FACTS_SHOWN = 6;

  private final Verdict verdict;
  private final String text;

  private Briefing(Verdict verdict, String text) {
    this.verdict = verdict;
    this.text = text;
  }

  public static Briefing of(String title, List<Diagnosis> jvms, Detail detail) {
    Report report = Diagnosis.reportOf(jvms);
    List<String> parts =
        jvms.stream().sorted(Diagnosis.WORST_FIRST).map(jvm -> describe(jvm, detail)).toList();
    String heading = heading(title, report.verdict(), report.summary());
    return new Briefing(
        report.verdict(), heading + Budget.join(parts, detail.budget() - heading.length()));
  }

  /** For a pod whose evidence is not at hand: its verdict and summary alone. */
  public static Briefing brief(String title, Verdict verdict, String summary) {
    return new Briefing(verdict, heading(title, verdict, summary));
  }

  public Verdict verdict() {
    return verdict;
  }

  public String text() {
    return text;
  }

  private static String heading(String title, Verdict verdict, String summary) {
    return "# "
        + Quoted.name(title)
        + " is "
        + verdict.label()
        + ": "
        + Quoted.text(summary)
        + "\n";
  }

  private static String describe(Diagnosis diagnosis, Detail detail) {
    JvmReport jvm = diagnosis.report();
    var text = new StringBuilder("## JVM ");
    text.append(Quoted.name(ReportText.title(jvm.pid(), jvm.name())));
    text.append(": ").append(jvm.verdict().label());
    text.append(", ").append(Quantities.count(jvm.dumps().size(), "dump"));
    if (!jvm.dumps().isEmpty()) {
      ThreadDump last = diagnosis.timeline().latest().dump();
      text.append(", ").append(Quantities.count(last.threads().size(), "thread"));
      text.append(last.vm() == null ? "" : ", " + Quoted.text(last.vm()));
    }
    text.append(jvm.partial() ? ", collection cut short\n" : "\n");
    jvm.findings().stream().limit(FINDINGS_SHOWN).forEach(finding -> write(finding, text));
    for (MissingEvidence gap : jvm.missingEvidence()) {
      line("Missing evidence: ", gap.evidence() + ": " + gap.message(), text);
      if (jvm.doubts().contains(gap) && !gap.remedy().isEmpty()) {
        line("  a stall could hide there; remedy: ", gap.remedy(), text);
      }
    }
    if (!jvm.dumps().isEmpty()) {
      new FoldedStacks(diagnosis, detail).write(text);
    }
    return text.toString();
  }

  private static void write(Finding finding, StringBuilder text) {
    String kind = finding.severity().label() + " finding " + finding.kind().label() + ": ";
    line(kind, finding.summary(), text);
    if (!finding.culprits().isEmpty()) {
      text.append("  culprits (").append(finding.culprits().size()).append("): ");
      text.append(
          finding.culprits().stream()
              .limit(CULPRITS_SHOWN)
              .map(Quoted::name)
              .collect(Collectors.joining(", ")));
      text.append("; threads held up: ").append(finding.affectedThreads()).append('\n');
    }
    if (finding.location() != null) {
      line("  location: ", finding.location(), text);
    }
    if (finding.peer() != null) {
      line("  peer: ", finding.peer().address(), text);
    }
    if (finding.waited() != null) {
      line("  waited at least: ", Quantities.duration(finding.waited()), text);
    }
    finding.evidence().stream().limit(FACTS_SHOWN).forEach(fact -> line("  fact: ", fact, text));
    line("  remedy: ", finding.remedy(), text);
  }

  private static void line(String label, String data, StringBuilder text) {
    text.append(label).append(Quoted.text(data)).append('\n');
  }
}
