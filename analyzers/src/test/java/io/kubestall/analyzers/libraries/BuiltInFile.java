package io.kubestall.analyzers.libraries;

import io.kubestall.testkit.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.yaml.snakeyaml.Yaml;

/**
 * A built-in library file as it stands in the sources.
 *
 * @param checkedWith Maven coordinates, as group:artifact:version
 */
record BuiltInFile(String fileName, String text, Library library, List<String> checkedWith) {
  static List<BuiltInFile> all() throws IOException {
    var all = new ArrayList<BuiltInFile>();
    try (Stream<Path> files = Files.list(Project.file("analyzers/src/main/libraries"))) {
      for (Path file : files.sorted().toList()) {
        String name = file.getFileName().toString();
        String text = Files.readString(file);
        Map<String, List<String>> fields = new Yaml().load(text);
        Library library = LibraryFile.read(name, text).get(0);
        all.add(
            new BuiltInFile(name, text, library, fields.getOrDefault("checkedWith", List.of())));
      }
    }
    return all;
  }

  @Override
  public String toString() {
    return fileName;
  }
}
