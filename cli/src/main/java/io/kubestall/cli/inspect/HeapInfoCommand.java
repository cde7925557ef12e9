package io.kubestall.cli.inspect;

import static io.kubestall.cli.inspect.Readings.bytes;
import static io.kubestall.cli.inspect.Readings.signedBytes;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.jcmd.HeapInfo;
import io.kubestall.analyzers.render.Page;
import io.kubestall.analyzers.render.Table;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

/** {@code kubestall gc-heap-info}. */
@Command(description = "Show the heap's size and how it changed")
public final class HeapInfoCommand extends SampleView {
  private record Heap(
      String collector,
      long usedBytes,
      long committedBytes,
      @Nullable Long maxBytes,
      List<HeapInfo.Generation> generations,
      @Nullable Long usedChangeBytes,
      @Nullable Long committedChangeBytes,
      @Nullable Long windowMillis)
      implements Section {

    @Override
    public void print(Page page) {
      var table =
          new Table("HEAP (" + collector + ")", ">SIZE", Readings.changeHeading(windowMillis));
      table.row("Used", bytes(usedBytes), signedBytes(usedChangeBytes));
      for (HeapInfo.Generation generation : generations) {
        table.row("  " + generation.name(), bytes(generation.usedBytes()), "");
      }
      table.row("Committed", bytes(committedBytes), signedBytes(committedChangeBytes));
      if (maxBytes != null) {
        table.row("Maximum", bytes(maxBytes), "");
      }
      page.table(table);
    }
  }

  @Override
  Section view(JvmEvidence jvm) {
    return Readings.show(
        jvm, "gc-heap-info", "GC.heap_info", HeapInfo::read, HeapInfoCommand::heap);
  }

  private static Section heap(Readings<HeapInfo> readings) {
    HeapInfo last = readings.last();
    return new Heap(
        last.collector(),
        last.usedBytes(),
        last.committedBytes(),
        last.maxBytes(),
        last.generations(),
        readings.change(HeapInfo::usedBytes),
        readings.change(HeapInfo::committedBytes),
        readings.windowMillis());
  }
}
