package io.kubestall.cli.inspect;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.jcmd.ClassLoaderStats;
import io.kubestall.analyzers.jcmd.ClassLoaderStats.LoaderType;
import io.kubestall.analyzers.render.Page;
import io.kubestall.analyzers.render.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

/** {@code kubestall vm-classloader-stats}. */
@Command(description = "Show class loaders by type and how they changed")
public final class ClassLoadersCommand extends SampleView {
  private record Row(
      String type,
      long loaders,
      long classes,
      long usedBytes,
      long chunkBytes,
      @Nullable Long loadersChange,
      @Nullable Long classesChange) {}

  private record Loaders(List<Row> loaderTypes, @Nullable Long windowMillis) implements Section {
    @Override
    public void print(Page page) {
      var table = new Table("LOADER TYPE", ">LOADERS", ">CHANGE", ">CLASSES", ">CHANGE", ">USED");
      for (Row row : loaderTypes) {
        table.row(
            row.type(),
            row.loaders(),
            Readings.signed(row.loadersChange()),
            row.classes(),
            Readings.signed(row.classesChange()),
            Readings.bytes(row.usedBytes()));
      }
      page.table(table);
    }
  }

  @Override
  Section view(JvmEvidence jvm) {
    return Readings.show(
        jvm, "vm-classloader-stats", "VM.classloader_stats", ClassLoaderStats::read, this::loaders);
  }

  private Section loaders(Readings<ClassLoaderStats> readings) {
    var rows = new ArrayList<Row>();
    for (LoaderType type : listing.top(readings.last().types(), Integer.MAX_VALUE)) {
      rows.add(
          new Row(
              type.type(),
              type.loaders(),
              type.classes(),
              type.usedBytes(),
              type.chunkBytes(),
              readings.change(stats -> measure(stats, type.type(), LoaderType::loaders)),
              readings.change(stats -> measure(stats, type.type(), LoaderType::classes))));
    }
    return new Loaders(rows, readings.windowMillis());
  }

  private static long measure(ClassLoaderStats stats, String name, ToLongFunction<LoaderType> of) {
    return stats.types().stream().filter(type -> type.type().equals(name)).mapToLong(of).sum();
  }
}
