package io.kubestall.cli;

import io.kubestall.analyzers.render.Json;
import io.kubestall.analyzers.render.Page;
import io.kubestall.analyzers.render.Table;
import io.kubestall.cli.recordings.RecordingReader;
import io.kubestall.cli.shell.CliCommand;
import io.kubestall.cli.shell.ExitCode;
import io.kubestall.cli.shell.Failure;
import io.kubestall.cli.shell.Format;
import io.kubestall.cli.shell.Terminal;
import io.kubestall.cli.targets.Location;
import io.kubestall.cli.targets.RunningJvm;
import io.kubestall.cli.targets.Selector;
import io.kubestall.recording.Secrets;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code kubestall list}. */
@Command(description = "List the JVMs that run, or those in a recording")
final class ListCommand extends CliCommand {
  @Parameters(paramLabel = "FILTER", description = "Only JVMs whose main class contains this.")
  List<String> filters = new ArrayList<>();

  @Option(
      names = {"-f", "--file"},
      paramLabel = "FILE",
      description = "List the JVMs of this recording.")
  @Nullable Path replay;

  @Option(names = "--no-truncate", description = "Do not shorten names to fit the terminal.")
  boolean whole;

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (default) or json.")
  Format format = Format.TEXT;

  @Mixin Location location = new Location();

  @Override
  public ExitCode run(Terminal terminal) throws IOException {
    format.requireNoGraph();
    List<Selector> selectors =
        filters.isEmpty() ? List.of(Selector.ALL) : filters.stream().map(Selector::new).toList();
    Secrets secrets = Secrets.standard();
    List<RunningJvm> jvms =
        (replay == null ? location.host(terminal, verbose).jvms() : recorded(replay))
            .stream()
                .filter(
                    jvm -> selectors.stream().anyMatch(s -> s.matches(jvm.pid(), jvm.mainClass())))
                .map(jvm -> new RunningJvm(jvm.pid(), secrets.mask(jvm.mainClass())))
                .toList();
    if (format == Format.JSON) {
      terminal.print(Json.indented(Map.of("jvms", jvms)));
    } else if (!jvms.isEmpty()) {
      var table = new Table(">PID", "MAIN CLASS");
      jvms.forEach(jvm -> table.row(jvm.pid(), jvm.mainClass()));
      Page page = whole ? new Page(Page.UNLIMITED, terminal.colour()) : terminal.page();
      page.table(table);
      terminal.print(page.toString());
    }
    if (jvms.isEmpty()) {
      throw filters.isEmpty()
          ? new Failure("No JVM was found", "Those of other users and containers may be hidden.")
          : new Failure(
              "No JVM matches " + String.join(", ", filters), "Leave out the filter to see all.");
    }
    return ExitCode.OK;
  }

  private static List<RunningJvm> recorded(Path zip) throws IOException {
    return RecordingReader.read(
        zip,
        recording ->
            recording.jvms().stream()
                .map(jvm -> new RunningJvm(jvm.pid(), jvm.mainClass()))
                .toList());
  }
}
