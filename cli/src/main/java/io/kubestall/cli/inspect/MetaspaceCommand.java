package io.kubestall.cli.inspect;

import static io.kubestall.cli.inspect.Readings.bytes;
import static io.kubestall.cli.inspect.Readings.signed;
import static io.kubestall.cli.inspect.Readings.signedBytes;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.jcmd.Metaspace;
import io.kubestall.analyzers.render.Page;
import io.kubestall.analyzers.render.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

/** {@code kubestall vm-metaspace}. */
@Command(description = "Show the metaspace and how it changed")
public final class MetaspaceCommand extends SampleView {
  private record Space(
      long usedBytes,
      @Nullable Long classSpaceUsedBytes,
      @Nullable Long committedBytes,
      @Nullable Long maxBytes,
      long loaders,
      @Nullable Long classes,
      @Nullable Long usedChangeBytes,
      @Nullable Long committedChangeBytes,
      @Nullable Long loadersChange,
      @Nullable Long classesChange,
      @Nullable Long windowMillis)
      implements Section {

    @Override
    public void print(Page page) {
      var table = new Table("METASPACE", ">VALUE", Readings.changeHeading(windowMillis));
      table.row("Used", bytes(usedBytes), signedBytes(usedChangeBytes));
      if (classSpaceUsedBytes != null) {
        table.row("  class space", bytes(classSpaceUsedBytes), "");
      }
      table.row("Committed", bytes(committedBytes), signedBytes(committedChangeBytes));
      table.row("Maximum", maxBytes == null ? "unlimited" : bytes(maxBytes), "");
      table.row("Class loaders", loaders, signed(loadersChange));
      if (classes != null) {
        table.row("Classes", classes, signed(classesChange));
      }
      page.table(table);
    }
  }

  @Override
  Section view(JvmEvidence jvm) {
    return Readings.show(
        jvm, "vm-metaspace", "VM.metaspace", Metaspace::read, MetaspaceCommand::space);
  }

  private static Section space(Readings<Metaspace> readings) {
    Metaspace last = readings.last();
    return new Space(
        last.usedBytes(),
        last.classSpaceUsedBytes(),
        last.committedBytes(),
        last.maxBytes(),
        last.loaders(),
        last.classes(),
        readings.change(Metaspace::usedBytes),
        readings.change(Metaspace::committedBytes),
        readings.change(Metaspace::loaders),
        readings.change(Metaspace::classes),
        readings.windowMillis());
  }
}
