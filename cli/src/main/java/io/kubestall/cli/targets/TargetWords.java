package io.kubestall.cli.targets;

import io.kubestall.analyzers.evidence.Recordings;
import io.kubestall.cli.shell.Failure;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The targets of a command line, sorted by what each word turns out to be. */
final class TargetWords {
  private static final String FILE_LIKE =
      "(?is).*[/\\\\].*|.*\\.(txt|log|zip|gz|json|out|dmp|dump|tdump|jstack)";

  final List<Path> dumpFiles = new ArrayList<>();
  final List<Path> recordings = new ArrayList<>();
  final List<Selector> selectors = new ArrayList<>();
  final List<Failure> failures = new ArrayList<>();
  boolean standardInput;

  /** The replay is a file whatever it looks like. */
  TargetWords(List<String> words, @Nullable String replay) {
    var distinct = new LinkedHashSet<>(words);
    if (replay != null) {
      distinct.add(replay);
    }
    for (String word : distinct) {
      try {
        if (word.equals("-")) {
          standardInput = true;
        } else if (word.equals(replay) || isFile(word, replay == null)) {
          add(Path.of(word));
        } else {
          selectors.add(new Selector(word));
        }
      } catch (InvalidPathException | Failure e) {
        failures.add(Failure.of(e));
      }
    }
  }

  boolean hasFiles() {
    return standardInput || !dumpFiles.isEmpty() || !recordings.isEmpty();
  }

  /** Beside a replay a word picks among its JVMs, even if a folder has that name. */
  private static boolean isFile(String word, boolean orFolder) {
    var selector = new Selector(word);
    if (selector.isAll() || word.endsWith(".jar") || word.endsWith(".war")) {
      return false;
    }
    Path path = Path.of(word);
    if (selector.isPid()) {
      return Files.isRegularFile(path) && ProcessHandle.of(selector.pid()).isEmpty();
    }
    return (Files.exists(path) && (orFolder || !Files.isDirectory(path)))
        || word.matches(FILE_LIKE);
  }

  private void add(Path file) {
    if (Files.notExists(file)) {
      throw new Failure(file + ": no such file", "Check the path.");
    }
    (Recordings.holdsRecording(file) ? recordings : dumpFiles).add(file);
  }
}
