package io.kubestall.explain;

import io.kubestall.analyzers.dump.ThreadDump;
import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.render.Quantities;
import io.kubestall.analyzers.render.ReportText;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.JvmReport;
import io.kubestall.analyzers.report.Report;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.analyzers.report.Verdict;
import io.kubestall.recording.MissingEvidence;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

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

  /** Takes the evidence and the report that was made of it, which lists the same JVMs in order. */
  public static Briefing of(String title, List<JvmEvidence> jvms, Report report) {
    return of(title, jvms, report, Detail.DEFAULT);
  }

  public static Briefing of(String title, List<JvmEvidence> jvms, Report report, Detail detail) {
    if (jvms.size() != report.jvms().size()) {
      throw new IllegalArgumentException("The report is not of these JVMs");
    }
    List<String> parts =
        IntStream.range(0, jvms.size())
            .boxed()
            .sorted(
                Comparator.comparing(
                    i -> report.jvms().get(i).verdict(), Comparator.reverseOrder()))
            .map(i -> describe(jvms.get(i), report.jvms().get(i), detail))
            .toList();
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

  private static String describe(JvmEvidence evidence, JvmReport jvm, Detail detail) {
    var text = new StringBuilder("## JVM ");
    text.append(Quoted.name(ReportText.title(jvm.pid(), jvm.name())));
    text.append(": ").append(jvm.verdict().label());
    text.append(", ").append(Quantities.count(jvm.dumps().size(), "dump"));
    List<ThreadDump> dumps = evidence.dumps();
    if (!dumps.isEmpty()) {
      ThreadDump last = dumps.get(dumps.size() - 1);
      text.append(", ").append(Quantities.count(last.threads().size(), "thread"));
      text.append(last.vm() == null ? "" : ", " + Quoted.text(last.vm()));
    }
    text.append(jvm.partial() ? ", collection cut short\n" : "\n");
    jvm.findings().stream().limit(FINDINGS_SHOWN).forEach(finding -> write(finding, text));
    for (MissingEvidence gap : jvm.missingEvidence()) {
      line("Missing evidence: ", gap.evidence() + ": " + gap.message(), text);
    }
    if (!dumps.isEmpty()) {
      var culprits = new HashSet<String>();
      jvm.findings().stream()
          .filter(finding -> finding.severity() != Severity.INFO)
          .forEach(
              finding -> finding.culprits().stream().limit(CULPRITS_SHOWN).forEach(culprits::add));
      new FoldedStacks(dumps, culprits, detail).write(text);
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
    finding.evidence().stream().limit(FACTS_SHOWN).forEach(fact -> line("  fact: ", fact, text));
    line("  remedy: ", finding.remedy(), text);
  }

  private static void line(String label, String data, StringBuilder text) {
    text.append(label).append(Quoted.text(data)).append('\n');
  }
}
