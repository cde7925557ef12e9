package io.kubestall.cli.mcp;

import io.kubestall.cli.shell.CliCommand;
import io.kubestall.cli.shell.ExitCode;
import io.kubestall.cli.shell.LibraryFlags;
import io.kubestall.cli.shell.Terminal;
import java.io.IOException;
import java.util.ArrayList;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code kubestall mcp}. Every command line loads this class, so it names no type of the SDK. */
@Command(description = "Serve editors and agents over MCP, on standard input and output")
public final class McpCommand extends CliCommand {
  @Mixin LibraryFlags libraryFlags = new LibraryFlags();

  @Override
  public ExitCode run(Terminal terminal) throws IOException {
    terminal.hideProgress();
    var recordings = new OpenRecordings(libraryFlags.read());
    var tools = new ArrayList<>(new CollectingTools(recordings, terminal).all());
    tools.addAll(new QueryTools(recordings).all());
    StdioServer.serve(tools);
    return ExitCode.OK;
  }
}
