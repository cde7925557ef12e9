package io.kubestall.cli.targets;

import io.kubestall.cli.shell.Failure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;

/** The targets of a command line, sorted by what each word turns out to be. */
final class TargetWords {
  private static final String FILE_LIKE =
      "(?is).*[/\\\\].*|.*\\.(txt|log|zip|gz|json|out|dmp|dump|tdump|jstack)";

  final List<Path> dumpFiles = new ArrayList<>();
  final List<Path> recordings = new ArrayList<>();
  final List<Selector> selectors = new ArrayList<>();
  final List<Failure> failures = new ArrayList<>();
  boolean standardInput;

  TargetWords(List<String> words) {
    for (String word : new LinkedHashSet<>(words)) {
      try {
        add(word);
      } catch (IOException | InvalidPathException | Failure e) {
        failures.add(Failure.of(e));
      }
    }
  }

  boolean hasFiles() {
    return standardInput || !dumpFiles.isEmpty() || !recordings.isEmpty();
  }

  private void add(String word) throws IOException {
    var selector = new Selector(word);
    if (word.isBlank()) {
      // As a filter it would match every JVM, and it is most often a variable that was never set.
      throw new Failure("A target is empty", "Name a pid, a main class or a file, or `all`.");
    } else if (word.equals("-")) {
      standardInput = true;
    } else if (selector.isAll() || word.endsWith(".jar") || word.endsWith(".war")) {
      selectors.add(selector);
    } else if (selector.isPid()) {
      boolean file =
          Files.isRegularFile(Path.of(word)) && ProcessHandle.of(selector.pid()).isEmpty();
      add(file, selector);
    } else {
      Path path = Path.of(word);
      add((Files.exists(path) && !Files.isDirectory(path)) || word.matches(FILE_LIKE), selector);
    }
  }

  private void add(boolean isFile, Selector selector) throws IOException {
    if (!isFile) {
      selectors.add(selector);
      return;
    }
    Path file = Path.of(selector.word());
    if (Files.notExists(file)) {
      throw new Failure(file + ": no such file", "Check the path.");
    }
    dumpFiles.add(file);
  }
}
