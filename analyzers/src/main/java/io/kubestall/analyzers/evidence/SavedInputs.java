package io.kubestall.analyzers.evidence;

import io.kubestall.analyzers.parse.CrashHeading;
import io.kubestall.analyzers.parse.DumpParser;
import io.kubestall.analyzers.parse.ReadDump;
import io.kubestall.analyzers.parse.Reading;
import io.kubestall.analyzers.unwrap.Archive;
import io.kubestall.analyzers.unwrap.NoDumpException;
import io.kubestall.analyzers.unwrap.Pipe;
import io.kubestall.analyzers.unwrap.UnusableInputException;
import io.kubestall.recording.Layout;
import io.kubestall.recording.MissingEvidence;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads files, folders, archives and streams, and keeps what is in them. */
final class SavedInputs {
  private static final Duration PIPE_TIME = Duration.ofSeconds(5);
  private static final int MAX_FOLDER_DEPTH = 6;
  private static final int MAX_FOLDER_FILES = 10_000;

  /** With dump-9 before dump-10, since dumps that have no time keep this order. */
  private static final Comparator<Path> BY_NAME =
      (first, second) -> padded(first).compareTo(padded(second));

  final List<SavedDump> dumps = new ArrayList<>();

  /** Crashed JVMs, and those of recordings. */
  final List<JvmEvidence> otherJvms = new ArrayList<>();

  /** For the files in folders and archives that look like dumps and could not be read. */
  final List<MissingEvidence> gaps = new ArrayList<>();

  private final DumpParser parser = new DumpParser();
  private final Set<Path> seen = new HashSet<>();
  private int found;

  /** Errors start with the path. */
  void add(Path path) throws IOException {
    // A file given twice would pass for a JVM in which nothing moves.
    if (!seen.add(path.toAbsolutePath().normalize())) {
      found++;
    } else if (Recordings.holdsRecording(path)) {
      otherJvms.addAll(Recordings.load(path));
      found++;
    } else if (Files.isDirectory(path)) {
      addFolder(path);
    } else {
      try (InputStream input = open(path)) {
        add(path.toString(), input, !Files.isRegularFile(path));
      }
    }
  }

  /** Reads a stream to its end and leaves it open. Errors start with the name. */
  void add(String name, InputStream input, boolean mayBeEndless) throws IOException {
    int before = found;
    int gapsBefore = gaps.size();
    try {
      Archive.unpack(
          mayBeEndless ? new Pipe(input, PIPE_TIME) : input,
          parser.limits(),
          (inside, content) -> {
            if (inside.isEmpty()) {
              read(name, content);
            } else {
              readMember(name + "/" + inside, content);
            }
          });
    } catch (NoDumpException e) {
      throw new NoDumpException(name + ": " + e.getMessage());
    } catch (UnusableInputException e) {
      throw new UnusableInputException(name + ": " + e.getMessage(), e);
    }
    requireFound(name, "archive", before, gapsBefore);
  }

  private void addFolder(Path folder) throws IOException {
    int before = found;
    int gapsBefore = gaps.size();
    var entries = new ArrayList<Path>();
    list(folder, 0, entries);
    for (Path entry : entries) {
      try {
        add(entry);
      } catch (NoDumpException somethingElse) {
        // Logs, notes and heap dumps are kept beside dumps.
      } catch (UnusableInputException e) {
        unreadable(String.valueOf(e.getMessage()));
      }
    }
    requireFound(folder.toString(), "folder", before, gapsBefore);
  }

  /** The files and the unpacked recordings, but for hidden ones and programs. */
  private static void list(Path folder, int depth, List<Path> into) throws IOException {
    List<Path> entries;
    try (Stream<Path> listed = Files.list(folder)) {
      entries = listed.limit(MAX_FOLDER_FILES + 1).sorted(BY_NAME).toList();
    }
    for (Path entry : entries) {
      if (isPassedOver(entry.toString())) {
        continue;
      }
      if (Files.isRegularFile(entry) || Recordings.holdsRecording(entry)) {
        into.add(entry);
      } else if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS) && depth < MAX_FOLDER_DEPTH) {
        list(entry, depth + 1, into);
      }
      if (into.size() > MAX_FOLDER_FILES) {
        throw new UnusableInputException(
            folder + ": more than " + MAX_FOLDER_FILES + " files. Name the dumps in it");
      }
    }
  }

  private static String padded(Path path) {
    return Pattern.compile("\\d{1,19}")
        .matcher(path.toString())
        .replaceAll(number -> "0".repeat(19 - number.group().length()) + number.group());
  }

  private static boolean isPassedOver(String path) {
    return path.matches("(?s).*(?:[/\\\\]\\.[^/\\\\]*+|\\.[jwe]ar)");
  }

  private void readMember(String name, InputStream content) throws IOException {
    if (name.endsWith("/" + RecordingPath.CLOSING)) {
      throw new UnusableInputException("holds a recording. Give that as a file of its own");
    }
    try {
      if (!isPassedOver(name)) {
        read(name, content);
      }
    } catch (NoDumpException somethingElse) {
      // As in a folder.
    } catch (UnusableInputException e) {
      unreadable(name + ": " + e.getMessage());
    }
  }

  private void read(String name, InputStream content) throws IOException {
    Reading reading = parser.read(content);
    if (reading.isScrambled()) {
      throw new UnusableInputException(
          "many threads have lost their first lines, as when lines are out of order, doubled or"
              + " mixed with another JVM's. Export one pod's log again, sorted by its finest time");
    }
    found++;
    for (ReadDump dump : reading.dumps()) {
      dumps.add(new SavedDump(name, dump, reading.doubts()));
    }
    for (CrashHeading crash : reading.crashes()) {
      List<Sample> log = List.of(new Sample(null, crash.text()));
      otherJvms.add(
          new JvmEvidence(
              crash.pid(),
              DumpFiles.title(name, crash.source()),
              null,
              List.of(),
              type -> type.equals(Layout.CRASH_LOG) ? log : List.of(),
              Samples.NONE,
              List.of(),
              false));
    }
  }

  private void unreadable(String message) {
    gaps.add(ReadingGaps.gap(message, "Mend that file, or leave it out."));
  }

  private void requireFound(String name, String kind, int before, int gapsBefore)
      throws UnusableInputException {
    if (found > before) {
      return;
    }
    if (gaps.size() > gapsBefore) {
      String first = gaps.get(gapsBefore).message();
      gaps.subList(gapsBefore, gaps.size()).clear();
      throw new UnusableInputException(first);
    }
    throw new NoDumpException(name + ": no thread dump found in this " + kind + ". Check the path");
  }

  private static InputStream open(Path file) throws IOException {
    try {
      return Files.newInputStream(file);
    } catch (NoSuchFileException e) {
      throw new UnusableInputException(file + ": no such file. Check the path", e);
    } catch (AccessDeniedException e) {
      throw new UnusableInputException(file + ": permission denied. Make it readable", e);
    }
  }
}
