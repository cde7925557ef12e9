package io.kubestall.cli.heap;

import io.kubestall.analyzers.memory.ClassNames;
import io.kubestall.analyzers.render.Json;
import io.kubestall.analyzers.render.Page;
import io.kubestall.analyzers.render.Quantities;
import io.kubestall.analyzers.render.Style;
import io.kubestall.analyzers.render.Table;
import io.kubestall.cli.shell.CliCommand;
import io.kubestall.cli.shell.ExitCode;
import io.kubestall.cli.shell.Format;
import io.kubestall.cli.shell.Terminal;
import io.kubestall.heap.ClassTotal;
import io.kubestall.heap.HeapAnalysis;
import io.kubestall.heap.Holder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code kubestall heap}. */
@Command(description = "Say what holds the memory in a heap dump")
public final class HeapCommand extends CliCommand {
  @Parameters(paramLabel = "FILE", description = "A .hprof file, or a gzip of one.")
  Path file = Path.of("");

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default) or json.")
  Format format = Format.TEXT;

  @Option(
      names = "--scratch",
      paramLabel = "FOLDER",
      description = "Where working files go. Default: the temporary folder.")
  Path scratch = Path.of(System.getProperty("java.io.tmpdir"));

  @Override
  public ExitCode run(Terminal terminal) throws IOException {
    format.requireNoGraph();
    HeapAnalysis analysis = HeapAnalysis.of(file, scratch);
    terminal.print(format == Format.JSON ? json(analysis) : text(analysis, terminal.page()));
    return ExitCode.OK;
  }

  private static String json(HeapAnalysis analysis) {
    Holder largest = analysis.holders().get(0);
    var fields = new LinkedHashMap<String, @Nullable Object>();
    fields.put("summary", analysis.summary());
    fields.put("location", largest.location());
    fields.put("share", largest.share());
    fields.putAll(Json.fields(analysis));
    return Json.indented(fields);
  }

  private static String text(HeapAnalysis analysis, Page page) {
    for (Holder holder : analysis.holders()) {
      page.paragraph(Style.STRONG, holder.summary());
      Page detail = page.indented();
      detail.field("Retains: ", Quantities.bytes(holder.retainedBytes()));
      detail.line(Style.PLAIN, holder.path().get(0));
      holder.path().stream().skip(1).forEach(step -> detail.line(Style.PLAIN, "-> " + step));
      page.gap();
    }
    page.paragraph(
        "%s live in %s; %s more can be collected."
            .formatted(
                Quantities.bytes(analysis.liveBytes()),
                ClassNames.counted(analysis.liveObjects(), "object"),
                Quantities.bytes(analysis.collectableBytes())));
    page.gap();
    var table = new Table("CLASS", ">INSTANCES", ">OWN SIZE");
    for (ClassTotal total : analysis.classes()) {
      table.row(total.className(), total.instances(), Quantities.bytes(total.bytes()));
    }
    page.table(table);
    return page.toString();
  }
}
