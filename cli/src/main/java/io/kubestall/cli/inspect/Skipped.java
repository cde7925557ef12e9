package io.kubestall.cli.inspect;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.render.Page;
import io.kubestall.analyzers.render.ReportText;
import io.kubestall.analyzers.render.Style;
import io.kubestall.cli.shell.ExitCode;
import io.kubestall.recording.MissingEvidence;
import java.util.List;

/**
 * A view for which there is no evidence.
 *
 * @param missingEvidence why the JVM gave no answer at all, if so
 */
record Skipped(String skipped, List<MissingEvidence> missingEvidence) implements Section {
  private static final String NO_DUMP = "There is no thread dump";

  static Skipped noDump(JvmEvidence jvm) {
    return because(NO_DUMP, jvm);
  }

  static Skipped because(String reason, JvmEvidence jvm) {
    return new Skipped(reason, jvm.dumps().isEmpty() ? jvm.missing() : List.of());
  }

  static Skipped notRecorded(String what, JvmEvidence jvm) {
    return because(what + " was not recorded", jvm);
  }

  @Override
  public void print(Page page) {
    page.headline(Style.STRONG, "Skipped:", skipped + ".");
    missingEvidence.forEach(gap -> ReportText.write(gap, page));
  }

  @Override
  public ExitCode exitCode() {
    return missingEvidence.isEmpty() && !skipped.equals(NO_DUMP)
        ? ExitCode.OK
        : ExitCode.INCONCLUSIVE;
  }
}
