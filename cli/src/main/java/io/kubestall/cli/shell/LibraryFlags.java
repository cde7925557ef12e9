package io.kubestall.cli.shell;

import io.kubestall.analyzers.libraries.InvalidLibraryException;
import io.kubestall.analyzers.libraries.UserLibraries;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that tell the analysis about libraries and the application, as a picocli mixin. */
public final class LibraryFlags {
  @Option(
      names = "--libraries",
      paramLabel = "FILE",
      description = "A library file to add to the built-in ones. Repeatable.")
  List<Path> files = new ArrayList<>();

  @Mixin ApplicationFlags application = new ApplicationFlags();

  /** Reads and checks them. Call it before any JVM is touched. */
  public UserLibraries read() throws IOException {
    UserLibraries libraries = UserLibraries.NONE;
    for (Path file : files) {
      try {
        libraries = libraries.with(file);
      } catch (InvalidLibraryException mistake) {
        throw new Failure(
            String.valueOf(mistake.getMessage()),
            "Correct the library file; docs/libraries.md describes the format.");
      }
    }
    return application.addedTo(libraries);
  }
}
