package io.kubestall.field;

import io.kubestall.testkit.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * A row of cases.tsv: a program, and the right answer for it.
 *
 * @param location a pattern for the top finding's location; empty matches any
 * @param culprit a pattern for one of the top finding's culprits; empty if none is required
 * @param wrongKinds kinds that would state a mechanism that is not there
 * @param clients the library files without which the stall still has to be found
 */
record FieldCase(
    String name,
    List<String> verdicts,
    String location,
    String culprit,
    List<String> wrongKinds,
    List<String> clients) {
  static final Path MODULE = Project.file("e2e/field");

  private static final int COLUMNS = 7;

  static List<FieldCase> all() throws IOException {
    return Files.readAllLines(MODULE.resolve("cases.tsv")).stream()
        .skip(1)
        .map(FieldCase::parse)
        .toList();
  }

  /** The cases with these names, which commas or spaces separate, or every one for "all". */
  static List<FieldCase> named(String names) throws IOException {
    List<FieldCase> all = all();
    return names.equals("all")
        ? all
        : Stream.of(names.strip().split("[, ]+")).map(name -> find(name, all)).toList();
  }

  Path folder() {
    return MODULE.resolve("cases").resolve(name);
  }

  /** The folder's one Java file. */
  Path source() throws IOException {
    try (Stream<Path> files = Files.list(folder())) {
      return files.filter(file -> file.toString().endsWith(".java")).findAny().orElseThrow();
    }
  }

  /** Its libraries, each as group:artifact:version. */
  List<String> dependencies() throws IOException {
    Path file = folder().resolve("deps.txt");
    return Files.exists(file) ? Files.readAllLines(file) : List.of();
  }

  @Override
  public String toString() {
    return name;
  }

  private static FieldCase find(String name, List<FieldCase> all) {
    return all.stream()
        .filter(known -> known.name.equals(name))
        .findAny()
        .orElseThrow(() -> new IllegalArgumentException("cases.tsv has no case named " + name));
  }

  private static FieldCase parse(String row) {
    String[] cells = row.split("\t", -1);
    if (cells.length != COLUMNS) {
      throw new IllegalArgumentException(
          "This row of cases.tsv needs " + COLUMNS + " cells: " + row);
    }
    return new FieldCase(
        cells[0], choices(cells[1]), cells[2], cells[3], choices(cells[4]), choices(cells[5]));
  }

  private static List<String> choices(String cell) {
    return cell.isEmpty() ? List.of() : List.of(cell.split("\\|"));
  }
}
