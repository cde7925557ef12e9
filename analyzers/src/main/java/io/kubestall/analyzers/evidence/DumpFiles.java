package io.kubestall.analyzers.evidence;

import io.kubestall.analyzers.dump.ThreadDump;
import io.kubestall.analyzers.parse.DumpParser;
import io.kubestall.analyzers.parse.UnusableInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;

/** Loads thread dumps of one JVM from files or a stream. Errors start with the input's name. */
public final class DumpFiles {
  private DumpFiles() {}

  /** The dumps are ordered by their times if all have one, and else as given. */
  public static JvmEvidence load(List<Path> files) throws IOException {
    var parser = new DumpParser();
    var dumps = new ArrayList<ThreadDump>();
    var seen = new HashSet<Path>();
    for (Path file : files) {
      // A file given twice would pass for a JVM in which nothing moves.
      if (seen.add(file.toAbsolutePath().normalize())) {
        try (InputStream input = open(file)) {
          dumps.addAll(parse(parser, file.toString(), input));
        }
      }
    }
    String more = seen.size() > 1 ? " and " + (seen.size() - 1) + " more" : "";
    return evidence(files.get(0).getFileName() + more, dumps);
  }

  /** Reads a stream, such as standard input, to its end and leaves it open. */
  public static JvmEvidence load(String name, InputStream input) throws IOException {
    return evidence(name, new ArrayList<>(parse(new DumpParser(), name, input)));
  }

  private static InputStream open(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new UnusableInputException(file + ": is a folder. Name the dump files in it");
    }
    try {
      return Files.newInputStream(file);
    } catch (NoSuchFileException e) {
      throw new UnusableInputException(file + ": no such file. Check the path", e);
    } catch (AccessDeniedException e) {
      throw new UnusableInputException(file + ": permission denied. Make it readable", e);
    }
  }

  private static List<ThreadDump> parse(DumpParser parser, String name, InputStream input)
      throws IOException {
    try {
      return parser.parse(input);
    } catch (UnusableInputException e) {
      throw new UnusableInputException(name + ": " + e.getMessage(), e);
    }
  }

  private static JvmEvidence evidence(String name, List<ThreadDump> dumps) {
    if (dumps.size() > 1 && dumps.stream().allMatch(dump -> dump.takenAt() != null)) {
      dumps.sort(Comparator.comparing(dump -> Objects.requireNonNull(dump.takenAt())));
    }
    boolean partial = dumps.stream().anyMatch(ThreadDump::truncated);
    return new JvmEvidence(
        null, name, null, List.copyOf(dumps), Samples.NONE, Samples.NONE, List.of(), partial);
  }
}
