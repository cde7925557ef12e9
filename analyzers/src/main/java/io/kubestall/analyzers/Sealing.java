package io.kubestall.analyzers;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.evidence.Recordings;
import io.kubestall.analyzers.html.HtmlReport;
import io.kubestall.analyzers.profile.Profiles;
import io.kubestall.analyzers.render.Page;
import io.kubestall.analyzers.render.ReportJson;
import io.kubestall.analyzers.render.ReportText;
import io.kubestall.analyzers.report.Report;
import io.kubestall.analyzers.rules.Diagnosis;
import io.kubestall.recording.Content;
import io.kubestall.recording.Layout;
import io.kubestall.recording.Recording;
import io.kubestall.recording.Salvage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Makes a collector's stream a finished recording: salvaged, analyzed, and with its report inside.
 */
public final class Sealing {
  private static final int README_WIDTH = 100;

  /** A recording's evidence, and what it shows. The diagnoses are for kubestall's own views. */
  public record Sealed(List<JvmEvidence> evidence, Report report, List<Diagnosis> diagnoses) {
    public Sealed(List<JvmEvidence> evidence, Report report) {
      this(evidence, report, Analysis.diagnose(evidence));
    }
  }

  private Sealing() {}

  public static Report seal(Path stream, Path zip) throws IOException {
    return seal(stream, zip, Map.of()).report();
  }

  /**
   * Writes {@code zip} anew.
   *
   * @param additions evidence that the collector could not see, by entry name
   */
  public static Sealed seal(Path stream, Path zip, Map<String, Content> additions)
      throws IOException {
    Salvage.of(stream, zip);
    if (!additions.isEmpty()) {
      Recording.put(zip, additions);
    }
    return report(zip);
  }

  /** Analyzes a salvaged recording and puts the report into it. */
  public static Sealed report(Path zip) throws IOException {
    Profiles.convert(zip);
    Sealed sealed = replay(zip);
    Report report = sealed.report();
    var files = new LinkedHashMap<String, Content>();
    files.put(Layout.README, Content.of(readme(report)));
    files.put(Layout.REPORT_JSON, Content.of(ReportJson.of(report)));
    files.put(Layout.REPORT_HTML, out -> HtmlReport.write(sealed.diagnoses(), out));
    Recording.put(zip, files);
    return sealed;
  }

  /** Analyzes a recording and leaves it as it is. */
  public static Sealed replay(Path zip) throws IOException {
    List<JvmEvidence> evidence = Recordings.load(zip);
    List<Diagnosis> diagnoses = Analysis.diagnose(evidence);
    return new Sealed(evidence, Diagnosis.reportOf(diagnoses), diagnoses);
  }

  /** The report is an indented block, in which no thread name can become markup. */
  private static String readme(Report report) {
    var page = new Page(README_WIDTH, false);
    ReportText.write(report, false, page);
    return "# JVM recording\n\n"
        + page.toString().indent(4)
        + "\nOpen `"
        + Layout.REPORT_HTML
        + "` in a browser, or run `kubestall status` on the zip.\n";
  }
}
