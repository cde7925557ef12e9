package io.kubestall.cli.html;

import io.kubestall.analyzers.Analysis;
import io.kubestall.analyzers.html.HtmlReport;
import io.kubestall.analyzers.report.Report;
import io.kubestall.analyzers.rules.Diagnosis;
import io.kubestall.cli.shell.CliCommand;
import io.kubestall.cli.shell.ExitCode;
import io.kubestall.cli.shell.Terminal;
import io.kubestall.cli.targets.Gathered;
import io.kubestall.cli.targets.Targets;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code kubestall report}. */
@Command(description = "Write the verdict and its evidence as one HTML page")
public final class ReportCommand extends CliCommand {
  @Mixin Targets targets = new Targets();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Where to write it: report.html by default, - for standard output.")
  String output = "report.html";

  @Override
  public ExitCode run(Terminal terminal) throws IOException {
    // Checked first, so that a wrong path costs no JVM a thread dump.
    Optional<ReportFile> file =
        output.equals("-") ? Optional.empty() : Optional.of(ReportFile.at(Path.of(output)));
    Gathered gathered = targets.gather(terminal, verbose);
    gathered.failures().forEach(terminal::error);
    if (!gathered.jvms().isEmpty()) {
      List<Diagnosis> jvms = Analysis.diagnose(gathered.jvms());
      if (file.isPresent()) {
        file.get().write(jvms);
        Report report = Diagnosis.reportOf(jvms);
        terminal.note(report.verdict().label() + ": " + report.summary());
        terminal.note("Wrote " + output);
      } else {
        // As bytes: the page is UTF-8 whatever the locale.
        HtmlReport.write(jvms, new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)));
      }
    }
    return gathered.failures().isEmpty() ? ExitCode.OK : ExitCode.ERROR;
  }
}
