package io.kubestall.cli.kubectl;

import io.kubestall.cli.shell.CliCommand;
import io.kubestall.cli.shell.ExitCode;
import io.kubestall.cli.shell.Terminal;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What the commands that fetch something of an inspection share. */
abstract class DownloadCommand extends CliCommand {
  @Parameters(paramLabel = "NAME", description = "An inspection; `kubectl get stall` lists them.")
  String name = "";

  @Option(
      names = "--pod",
      paramLabel = "POD",
      description = "One of its pods; by default the worst off.")
  @Nullable String pod;

  @Mixin ClusterFlags cluster = new ClusterFlags();

  @Override
  public final ExitCode run(Terminal terminal) throws IOException {
    var inspections = new Inspections(cluster.kubectl(terminal, verbose), terminal);
    fetch(inspections, inspections.finished(name), terminal);
    return ExitCode.OK;
  }

  abstract void fetch(Inspections inspections, Inspection inspection, Terminal terminal)
      throws IOException;
}
