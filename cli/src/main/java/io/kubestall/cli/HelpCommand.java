package io.kubestall.cli;

import io.kubestall.analyzers.render.Page;
import io.kubestall.analyzers.render.Style;
import io.kubestall.cli.shell.CliCommand;
import io.kubestall.cli.shell.ExitCode;
import io.kubestall.cli.shell.Failure;
import io.kubestall.cli.shell.Terminal;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Parameters;

@Command(description = "Show the commands, or the flags of one")
final class HelpCommand extends CliCommand {
  private static final String OPENING =
      """
      Usage: kubestall [COMMAND] [FLAGS] TARGET...
      Names the root cause of a stalled JVM.

      A target is a pid, part of a main class's name, `all`, a thread dump file,
      `-` for standard input, or a recording.

        kubestall 12345                    why is this JVM stalled?
        kubestall dump-1.txt dump-2.txt    the same from saved dumps
        kubestall threads --live Orders    watch its threads, like top
        kubestall record 12345 -o a.zip    keep the evidence; `kubestall a.zip` replays
      """;
  private static final String CLOSING =
      """
      Flags may stand before or after the command. `kubestall help COMMAND` lists them.
      Exit codes: 1 error, 2 deadlock, 3 another stall, 4 inconclusive,
      10 JVM over a year old, 0 otherwise.
      """;
  private static final int NAME_COLUMNS = 22;

  @Parameters(paramLabel = "COMMAND", description = "The command to explain.")
  List<String> words = new ArrayList<>();

  @Override
  public ExitCode run(Terminal terminal) {
    terminal.print(text(String.join(" ", words), terminal));
    return ExitCode.OK;
  }

  /** The help of a command, or for an empty name that of the whole program. */
  static String text(String name, Terminal terminal) {
    if (name.isEmpty()) {
      return overview(terminal);
    }
    if (!Commands.names().contains(name)) {
      throw new Failure("There is no command `" + name + "`", "`kubestall help` lists them.");
    }
    CommandLine parser = Commands.parser(name);
    parser.getCommandSpec().usageMessage().abbreviateSynopsis(true).longOptionsMaxWidth(24);
    return parser.getUsageMessage(terminal.colour() ? Ansi.ON : Ansi.OFF);
  }

  private static String overview(Terminal terminal) {
    Page page = terminal.page();
    page.line(Style.STRONG, "Commands:");
    for (String name : Commands.names()) {
      String[] description = Commands.parser(name).getCommandSpec().usageMessage().description();
      page.indented().field(name + " ".repeat(NAME_COLUMNS - name.length()), description[0]);
    }
    return OPENING + "\n" + page + "\n" + CLOSING;
  }
}
