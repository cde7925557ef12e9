package io.kubestall.cli.inspect;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.render.Page;
import io.kubestall.analyzers.render.Quantities;
import io.kubestall.analyzers.render.Style;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.cli.shell.ExitCode;
import java.util.List;
import picocli.CommandLine.Command;

/** {@code kubestall deadlock}. */
@Command(description = "Find deadlocks, also those that the JVM misses")
public final class DeadlockCommand extends ViewCommand {
  private record Deadlocks(
      boolean deadlocked, int dumpCount, Findings findings, List<CulpritStacks.Culprit> threads)
      implements Section {

    @Override
    public void print(Page page) {
      if (!deadlocked) {
        page.headline(Style.GOOD, "No deadlock", "in " + Quantities.count(dumpCount, "dump") + ".");
      }
      findings.print(page);
      new CulpritStacks(threads).print(page);
    }

    @Override
    public ExitCode exitCode() {
      return deadlocked ? ExitCode.DEADLOCK : ExitCode.OK;
    }
  }

  @Override
  Section view(JvmEvidence jvm) {
    if (jvm.dumps().isEmpty()) {
      return Skipped.noDump(jvm);
    }
    var findings = new Findings(jvm, FindingKind.DEADLOCK);
    return new Deadlocks(
        !findings.all().isEmpty(),
        jvm.dumps().size(),
        findings,
        CulpritStacks.of(jvm, findings.all(), listing).threads());
  }
}
