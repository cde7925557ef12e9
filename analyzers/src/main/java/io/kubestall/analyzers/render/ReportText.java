package io.kubestall.analyzers.render;

import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.JvmReport;
import io.kubestall.analyzers.report.Report;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.analyzers.report.Verdict;
import io.kubestall.recording.MissingEvidence;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A report for people: the verdict and its cause, then the evidence and the remedy. */
public final class ReportText {
  private static final int NOTES_SHOWN = 3;
  private static final int CULPRITS_SHOWN = 8;
  private static final String NO_LABEL = "          ";

  private ReportText() {}

  /**
   * Writes the report.
   *
   * @param everything whether Info findings come with their evidence, and all of them
   */
  public static void write(Report report, boolean everything, Page page) {
    if (report.jvms().size() > 1) {
      long alike = report.jvms().stream().filter(jvm -> jvm.verdict() == report.verdict()).count();
      String share = alike + " of " + report.jvms().size() + " JVMs";
      page.headline(
          style(report.verdict()),
          report.verdict().label() + ":",
          report.cause().map(cause -> share + ". " + cause.summary()).orElse(share));
    }
    for (JvmReport jvm : report.jvms()) {
      page.gap();
      write(jvm, everything, page);
    }
  }

  /** Writes one JVM's part of a report. */
  public static void write(JvmReport jvm, boolean everything, Page page) {
    Finding cause = jvm.cause().orElse(null);
    String kind = cause == null ? "" : " (" + cause.kind().label() + ")";
    page.headline(style(jvm.verdict()), jvm.verdict().label() + kind + ":", jvm.summary());
    page.indented().paragraph(Style.FAINT, subject(jvm));
    List<Finding> findings = jvm.findings();
    int notes = 0;
    for (int i = 0; i < findings.size(); i++) {
      Finding finding = findings.get(i);
      if (i == 0 && cause != null) {
        page.gap();
        details(finding, page.indented());
      } else if (everything || finding.severity() != Severity.INFO) {
        page.gap();
        write(finding, page);
      } else if (++notes <= NOTES_SHOWN) {
        if (notes == 1 && cause != null) {
          page.gap();
        }
        headline(finding, page);
      }
    }
    if (notes > NOTES_SHOWN) {
      page.paragraph(Style.FAINT, "... and " + (notes - NOTES_SHOWN) + " more; --full shows all");
    }
    for (MissingEvidence gap : jvm.missingEvidence()) {
      page.gap();
      write(gap, page);
    }
  }

  /** Writes one finding with its evidence and remedy. */
  public static void write(Finding finding, Page page) {
    headline(finding, page);
    details(finding, page.indented());
  }

  /** Writes what could not be collected and how to allow it. */
  public static void write(MissingEvidence gap, Page page) {
    page.headline(Style.WARNING, "Missing (" + gap.evidence() + "):", gap.message());
    if (!gap.remedy().isEmpty()) {
      page.indented().field("Remedy    ", gap.remedy());
    }
  }

  /** How a JVM is called in a heading. */
  public static String title(@Nullable Long pid, String name) {
    return pid == null ? name : name + " (pid " + pid + ")";
  }

  private static String subject(JvmReport jvm) {
    var subject = new StringBuilder(title(jvm.pid(), jvm.name()));
    List<JvmReport.Dump> dumps = jvm.dumps();
    if (jvm.cause().isPresent() && !dumps.isEmpty()) {
      subject.append(", ").append(Quantities.count(dumps.size(), "dump"));
      subject.append(", ");
      subject.append(Quantities.count(jvm.threadCount(), "thread"));
    }
    if (dumps.stream().anyMatch(JvmReport.Dump::truncated)) {
      subject.append("; a dump is cut short or damaged, so threads may be missing");
    }
    return subject.append(jvm.partial() ? "; the collection was cut short" : "").toString();
  }

  private static void headline(Finding finding, Page page) {
    Style style =
        switch (finding.severity()) {
          case CRITICAL -> Style.BAD;
          case WARNING -> Style.WARNING;
          case INFO -> Style.STRONG;
        };
    String lead = finding.severity().label() + " (" + finding.kind().label() + "):";
    page.headline(style, lead, finding.summary());
  }

  private static void details(Finding finding, Page page) {
    List<String> culprits = finding.culprits();
    if (!culprits.isEmpty()) {
      int shown = Math.min(culprits.size(), CULPRITS_SHOWN);
      String rest = shown < culprits.size() ? " and " + (culprits.size() - shown) + " more" : "";
      page.field(
          culprits.size() == 1 ? "Culprit   " : "Culprits  ",
          String.join(", ", culprits.subList(0, shown)) + rest);
    }
    if (finding.location() != null) {
      page.field("Location  ", finding.location());
    }
    if (finding.peer() != null) {
      page.field("Peer      ", finding.peer().describe());
    }
    if (finding.waited() != null) {
      page.field("Waited    ", "at least " + Quantities.duration(finding.waited()));
    }
    String label = "Evidence  ";
    for (String fact : finding.evidence()) {
      page.field(label + "- ", fact);
      label = NO_LABEL;
    }
    page.field("Remedy    ", finding.remedy());
  }

  private static Style style(Verdict verdict) {
    return switch (verdict) {
      case HEALTHY -> Style.GOOD;
      case INCONCLUSIVE, DEGRADED -> Style.WARNING;
      case STALLED -> Style.BAD;
    };
  }
}
