package io.kubestall.cli.shell;

import java.io.IOException;
import picocli.CommandLine.Option;

/** A command. Its flags are picocli annotations, and one line in {@code Commands} names it. */
public abstract class CliCommand {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  @Option(
      names = {"-v", "--verbose"},
      description = "Log remote commands and their answers to standard error.")
  protected boolean verbose;

  /** Does the work. What cannot be done is thrown as a {@link Failure}. */
  public abstract ExitCode run(Terminal terminal) throws IOException;
}
