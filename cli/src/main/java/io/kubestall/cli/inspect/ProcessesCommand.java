package io.kubestall.cli.inspect;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.jcmd.ProcessList;
import io.kubestall.analyzers.render.Page;
import io.kubestall.analyzers.render.Quantities;
import io.kubestall.analyzers.render.Table;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.rules.Diagnosis;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import picocli.CommandLine.Command;

/** {@code kubestall processes}. */
@Command(description = "Show other processes that take CPU time")
public final class ProcessesCommand extends ViewCommand {
  private static final double LEAST_PERCENT = 1;

  private record Other(long pid, String command, long cpuMillis, double corePercent) {}

  private record Others(long windowMillis, Findings findings, List<Other> processes)
      implements Section {

    @Override
    public void print(Page page) {
      findings.print(page);
      String window = ThreadWork.time(windowMillis);
      if (processes.isEmpty()) {
        page.paragraph("No other process took 1% of a core in " + window + ".");
        return;
      }
      var table = new Table(">PID", ">CPU IN " + window, ">CORE", "COMMAND");
      for (Other other : processes) {
        table.row(
            other.pid(),
            ThreadWork.time(other.cpuMillis()),
            Quantities.percent(other.corePercent()),
            other.command());
      }
      page.table(table);
    }
  }

  @Override
  Section view(Diagnosis diagnosis) {
    return Readings.show(
        diagnosis.evidence(),
        "system-environment",
        "The process list",
        ProcessList::read,
        read -> others(diagnosis, read));
  }

  private Section others(Diagnosis diagnosis, Readings<ProcessList> readings) {
    JvmEvidence jvm = diagnosis.evidence();
    Long window = readings.windowMillis();
    if (window == null || window <= 0) {
      return Skipped.notRecorded("A second process list to compare with", jvm);
    }
    var others = new ArrayList<Other>();
    for (ProcessList.Entry process : readings.last().since(readings.first())) {
      long millis = process.cpu().toMillis();
      double percent = Math.round(1000.0 * millis / window) / 10.0;
      if (percent >= LEAST_PERCENT && !Long.valueOf(process.pid()).equals(jvm.pid())) {
        others.add(new Other(process.pid(), process.command(), millis, percent));
      }
    }
    others.sort(Comparator.comparingLong(Other::cpuMillis).reversed());
    return new Others(
        window,
        new Findings(diagnosis, FindingKind.NOISY_NEIGHBOUR),
        listing.top(others, Integer.MAX_VALUE));
  }
}
