package io.kubestall.cli.inspect;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.jcmd.Vitals;
import io.kubestall.analyzers.render.Page;
import io.kubestall.analyzers.render.Table;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;

/** {@code kubestall vm-vitals}. */
@Command(description = "Show the latest vitals of a SapMachine JVM")
public final class VitalsCommand extends SampleView {
  private static final int MOMENTS = 5;

  private record Latest(List<String> columns, List<Vitals.Row> rows) implements Section {
    /** Turned on its side: there are some fifty measures and few moments. */
    @Override
    public void print(Page page) {
      Stream<String> times =
          rows.stream().map(row -> ">" + row.time().substring(row.time().indexOf(' ') + 1));
      var table = new Table(Stream.concat(Stream.of("MEASURE"), times).toArray(String[]::new));
      for (String column : columns) {
        Stream<String> values = rows.stream().map(row -> row.values().getOrDefault(column, "-"));
        table.row(Stream.concat(Stream.of(column), values).toArray());
      }
      page.table(table);
    }
  }

  @Override
  Section view(JvmEvidence jvm) {
    if (jvm.samples().of("VM_vitals").isEmpty()) {
      return Skipped.because("VM.vitals was not recorded; only SapMachine has it", jvm);
    }
    return Readings.show(jvm, "VM_vitals", "VM.vitals", Vitals::read, this::latest);
  }

  private Section latest(Readings<Vitals> readings) {
    List<Vitals.Row> rows = readings.last().rows();
    int from = Math.max(0, rows.size() - listing.top(MOMENTS));
    return new Latest(readings.last().columns(), rows.subList(from, rows.size()));
  }
}
