package io.kubestall.cli.recordings;

import io.kubestall.analyzers.render.Json;
import io.kubestall.analyzers.render.Page;
import io.kubestall.analyzers.render.Quantities;
import io.kubestall.cli.shell.CliCommand;
import io.kubestall.cli.shell.ExitCode;
import io.kubestall.cli.shell.Format;
import io.kubestall.cli.shell.Terminal;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code kubestall record extract}. */
@Command(description = "Unpack a recording into a folder")
public final class ExtractCommand extends CliCommand {
  private record Extracted(String folder, int fileCount) {}

  @Parameters(index = "0", paramLabel = "ZIP", description = "The recording.")
  Path zip = Path.of("");

  @Parameters(index = "1", paramLabel = "FOLDER", description = "No file in it is overwritten.")
  Path folder = Path.of("");

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (default) or json.")
  Format format = Format.TEXT;

  @Override
  public ExitCode run(Terminal terminal) throws IOException {
    format.requireNoGraph();
    int files = RecordingReader.read(zip, recording -> recording.extract(folder));
    if (format == Format.JSON) {
      terminal.print(Json.indented(new Extracted(folder.toString(), files)));
    } else {
      Page page = terminal.page();
      page.paragraph("Unpacked " + Quantities.count(files, "file") + " into " + folder);
      terminal.print(page.toString());
    }
    return ExitCode.OK;
  }
}
