package io.kubestall.cli.recordings;

import io.kubestall.analyzers.render.Json;
import io.kubestall.analyzers.render.Page;
import io.kubestall.analyzers.render.ReportText;
import io.kubestall.analyzers.render.Style;
import io.kubestall.analyzers.render.Table;
import io.kubestall.cli.shell.CliCommand;
import io.kubestall.cli.shell.ExitCode;
import io.kubestall.cli.shell.Format;
import io.kubestall.cli.shell.Terminal;
import io.kubestall.recording.Entry;
import io.kubestall.recording.Layout;
import io.kubestall.recording.RecordedJvm;
import io.kubestall.recording.Recording;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code kubestall record summary}. */
@Command(description = "Show a recording's README and what it holds")
public final class SummaryCommand extends CliCommand {
  private static final int README_BYTES = 1 << 20;

  /** The samples are counted by type. */
  private record Jvm(
      long pid, String mainClass, @Nullable Instant startedAt, Map<String, Integer> samples) {}

  private record Summary(boolean partial, List<Jvm> jvms, @Nullable String readme) {}

  @Parameters(paramLabel = "ZIP", description = "The recording.")
  Path zip = Path.of("");

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (default) or json.")
  Format format = Format.TEXT;

  @Override
  public ExitCode run(Terminal terminal) throws IOException {
    format.requireNoGraph();
    Summary summary = RecordingReader.read(zip, SummaryCommand::summarize);
    terminal.print(format == Format.JSON ? Json.indented(summary) : text(summary, terminal.page()));
    return ExitCode.OK;
  }

  private static Summary summarize(Recording recording) throws IOException {
    var jvms = new ArrayList<Jvm>();
    for (RecordedJvm jvm : recording.jvms()) {
      var counts = new TreeMap<String, Integer>();
      recording
          .samples(Long.toString(jvm.pid()))
          .forEach((type, all) -> counts.put(type, all.size()));
      jvms.add(new Jvm(jvm.pid(), jvm.mainClass(), jvm.startedAt(), counts));
    }
    Optional<Entry> readme = recording.entry(Layout.README);
    return new Summary(
        !recording.whole(),
        jvms,
        readme.isEmpty() ? null : recording.text(readme.get(), README_BYTES));
  }

  private static String text(Summary summary, Page page) {
    if (summary.readme() != null) {
      summary.readme().lines().forEach(line -> page.line(Style.PLAIN, line.replace("\t", "    ")));
    }
    for (Jvm jvm : summary.jvms()) {
      page.gap();
      String time = jvm.startedAt() == null ? "" : ", recorded at " + jvm.startedAt();
      page.paragraph(Style.STRONG, ReportText.title(jvm.pid(), jvm.mainClass()) + time);
      var table = new Table(">SAMPLES", "OF");
      jvm.samples().forEach((type, count) -> table.row(count, type));
      page.indented().table(table);
    }
    if (summary.partial()) {
      page.gap();
      page.headline(Style.WARNING, "Partial:", "the recording was cut short.");
    }
    return page.toString();
  }
}
