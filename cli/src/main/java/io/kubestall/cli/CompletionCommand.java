package io.kubestall.cli;

import io.kubestall.cli.shell.CliCommand;
import io.kubestall.cli.shell.ExitCode;
import io.kubestall.cli.shell.Terminal;
import java.util.Objects;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description = "Print a completion script for bash and zsh",
    footer = "%nLoad it with: source <(kubestall completion)")
final class CompletionCommand extends CliCommand {
  enum Shell {
    BASH,
    ZSH
  }

  @Parameters(arity = "0..1", paramLabel = "SHELL", description = "bash or zsh: one script serves.")
  Shell shell = Shell.BASH;

  @Override
  public ExitCode run(Terminal terminal) {
    CommandLine root = Commands.parser("status").setCommandName("kubestall");
    for (String name : Commands.names()) {
      int space = name.indexOf(' ');
      CommandLine parent =
          space < 0
              ? root
              : Objects.requireNonNull(root.getSubcommands().get(name.substring(0, space)));
      String word = name.substring(space + 1);
      parent.addSubcommand(word, Commands.parser(name).setCommandName(word));
    }
    terminal.print(AutoComplete.bash("kubestall", root));
    return ExitCode.OK;
  }
}
