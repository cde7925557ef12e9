package io.kubestall.analyzers.libraries;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kubestall.analyzers.frames.Action;
import io.kubestall.analyzers.frames.Role;
import io.kubestall.analyzers.libraries.Library.Entry;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The built-in library files as one resource, since a class path cannot be listed. The build makes
 * it, and so fails on a mistake in a file. A line is a library's name, or a section, a key and its
 * pattern with tabs between them.
 */
public final class BuiltInTable {
  private static final String RESOURCE = "built-in.tsv";

  private BuiltInTable() {}

  /** Takes the folder of the files, and the one that this class is compiled to. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    var table = new StringBuilder();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(it -> it.toString().endsWith(".yaml")).sorted().toList()) {
        for (Library library : LibraryFile.read(file.toString(), Files.readString(file))) {
          table.append(library.name()).append('\n');
          for (Entry entry : library.entries()) {
            String key = entry.key() == null ? "" : entry.key().name();
            table.append(String.join("\t", entry.section().name(), key, entry.pattern()));
            table.append('\n');
          }
        }
      }
    }
    Files.writeString(Path.of(arguments[1]).resolve(RESOURCE), table);
  }

  static List<Library> read() {
    var libraries = new ArrayList<Library>();
    var entries = new ArrayList<Entry>();
    for (String line : text().split("\n", 0)) {
      String[] cells = line.split("\t", -1);
      if (cells.length == 1) {
        entries = new ArrayList<>();
        libraries.add(new Library(line, entries));
      } else {
        Section section = Section.valueOf(cells[0]);
        Enum<?> key =
            cells[1].isEmpty()
                ? null
                : section == Section.WAITS ? Action.valueOf(cells[1]) : Role.valueOf(cells[1]);
        entries.add(new Entry(section, key, cells[2]));
      }
    }
    return libraries;
  }

  private static String text() {
    try (InputStream table = BuiltInTable.class.getResourceAsStream(RESOURCE)) {
      if (table == null) {
        throw new IllegalStateException(RESOURCE + " is missing: Maven's compile phase makes it");
      }
      return new String(table.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
