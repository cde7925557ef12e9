package io.kubestall.cli.inspect;

import io.kubestall.analyzers.JvmAge;
import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.render.Page;
import io.kubestall.analyzers.render.Quantities;
import io.kubestall.analyzers.render.Style;
import io.kubestall.cli.shell.ExitCode;
import java.time.LocalDate;
import picocli.CommandLine.Command;

/** {@code kubestall jvm-support}. */
@Command(description = "Tell whether the JVM's release is out of date")
public final class JvmSupportCommand extends SampleView {
  private record Support(
      String version,
      LocalDate released,
      LocalDate judgedOn,
      long ageMonths,
      boolean missesUpdates,
      boolean overAYearOld)
      implements Section {

    @Override
    public void print(Page page) {
      String age = Quantities.count(ageMonths, "month") + " old on " + judgedOn;
      String facts = "Java " + version + ", released on " + released + ", was " + age + ".";
      if (missesUpdates) {
        page.headline(
            overAYearOld ? Style.BAD : Style.WARNING,
            overAYearOld ? "Outdated:" : "Update due:",
            facts + " Move to the latest update of this release.");
      } else {
        page.headline(Style.GOOD, "Current:", facts);
      }
    }

    @Override
    public ExitCode exitCode() {
      return overAYearOld ? ExitCode.OUTDATED : ExitCode.OK;
    }
  }

  @Override
  int usualDumpCount() {
    return 1;
  }

  @Override
  Section view(JvmEvidence jvm) {
    JvmAge age = JvmAge.of(jvm).orElse(null);
    if (age == null) {
      return Skipped.notRecorded("java.version.date, which Java 10 and later have,", jvm);
    }
    return new Support(
        age.version(),
        age.released(),
        age.judgedOn(),
        age.months(),
        age.missesUpdates(),
        age.isOverAYearOld());
  }
}
