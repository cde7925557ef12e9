package io.kubestall.cli.shell;

import io.kubestall.analyzers.libraries.InvalidLibraryException;
import io.kubestall.analyzers.libraries.UserLibraries;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The flags that say what {@code spec.analysis} does, as a picocli mixin. */
public final class ApplicationFlags {
  private static final String PACKAGE = "--app-package";
  private static final String IDLE = "--idle";

  @Option(
      names = PACKAGE,
      paramLabel = "PACKAGE",
      split = ",",
      description = "A package of the application, where locations are to point. Repeatable.")
  List<String> packages = new ArrayList<>();

  @Option(
      names = IDLE,
      paramLabel = "METHOD",
      split = ",",
      description = "A method in which waiting is normal: com.shop.Feed.awaitUpdate. Repeatable.")
  List<String> idle = new ArrayList<>();

  public List<String> packages() {
    return List.copyOf(packages);
  }

  public List<String> idle() {
    return List.copyOf(idle);
  }

  /** Fails, naming the flag, on a value that is no package or no method. */
  public UserLibraries addedTo(UserLibraries libraries) {
    try {
      return libraries.with(PACKAGE, packages, List.of()).with(IDLE, List.of(), idle);
    } catch (InvalidLibraryException mistake) {
      throw new Failure(String.valueOf(mistake.getMessage()), "");
    }
  }
}
