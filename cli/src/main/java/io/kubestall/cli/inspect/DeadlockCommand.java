package io.kubestall.cli.inspect;

import io.kubestall.analyzers.render.Page;
import io.kubestall.analyzers.render.Quantities;
import io.kubestall.analyzers.render.Style;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.rules.Cause;
import io.kubestall.analyzers.rules.Diagnosis;
import io.kubestall.cli.shell.ExitCode;
import java.util.List;
import picocli.CommandLine.Command;

/** {@code kubestall deadlock}. */
@Command(description = "Find deadlocks, also those that the JVM misses")
public final class DeadlockCommand extends ThreadView {
  /**
   * @param inconclusive whether one could hide among threads that the dumps lack
   * @param findings also the cycles that did not last, which are Info
   */
  private record Deadlocks(
      boolean deadlocked,
      boolean inconclusive,
      int dumpCount,
      Findings findings,
      List<CulpritStacks.Culprit> threads)
      implements Section {
    @Override
    public void print(Page page) {
      if (inconclusive) {
        page.headline(
            Style.WARNING, "Inconclusive:", "the threads that were seen have no deadlock.");
      } else if (!deadlocked) {
        page.headline(Style.GOOD, "No deadlock", "in " + Quantities.count(dumpCount, "dump") + ".");
      }
      findings.print(page);
      new CulpritStacks(threads).print(page);
    }

    @Override
    public ExitCode exitCode() {
      return deadlocked ? ExitCode.DEADLOCK : inconclusive ? ExitCode.INCONCLUSIVE : ExitCode.OK;
    }
  }

  @Override
  Section viewThreads(Diagnosis jvm) {
    List<Cause> deadlocks = jvm.deadlocks();
    return new Deadlocks(
        !deadlocks.isEmpty(),
        deadlocks.isEmpty() && !caveats(jvm).isEmpty(),
        jvm.report().dumps().size(),
        new Findings(jvm, FindingKind.DEADLOCK),
        CulpritStacks.of(deadlocks, listing).threads());
  }
}
