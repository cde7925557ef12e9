package io.kubestall.structure;

import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.testkit.Project;
import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.model.JApiClass;
import japicmp.output.stdout.StdoutOutputGenerator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Code that was written or compiled against the release keeps working, as japicmp judges it. */
class ReleasedTypesTest {
  @TempDir Path folder;

  @Test
  void theOfferedTypesAreCompatibleWithTheRelease() {
    var current = new ArrayList<Path>();
    for (String module : List.of("api", "recording", "analyzers")) {
      current.add(jar(Project.file(module + "/target/classes"), folder.resolve(module + ".jar")));
    }

    List<JApiClass> broken = broken(Project.file("e2e/structure/released.jar"), current);

    assertThat(broken).withFailMessage(() -> describe(broken)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          public record Row(int a, int b) { public Row(int a) { this(a, 0); } } | 0
          public record Row(int a, int b) {}                                    | 1
          public record Row(long a) {}                                          | 1
          record Row(int a) {}                                                  | 1
          class Other {}                                                        | 1
          """)
  void onlyAnAdditionPasses(String changed, int breaks) throws IOException {
    Path before = compiled("before", "public record Row(int a) {}");

    assertThat(broken(before, List.of(compiled("after", changed)))).hasSize(breaks);
  }

  private static List<JApiClass> broken(Path released, List<Path> current) {
    return new JarArchiveComparator(new JarArchiveComparatorOptions())
            .compare(
                List.of(archive(released)),
                current.stream().map(ReleasedTypesTest::archive).toList())
            .stream()
            .filter(type -> type.getOldClass().isPresent())
            .filter(type -> !type.isBinaryCompatible() || !type.isSourceCompatible())
            .toList();
  }

  private static String describe(List<JApiClass> broken) {
    Options options = Options.newDefault();
    options.setOutputOnlyModifications(true);
    return new StdoutOutputGenerator(options, new ArrayList<>(broken)).generate();
  }

  private static JApiCmpArchive archive(Path jar) {
    return new JApiCmpArchive(jar.toFile(), Project.version());
  }

  private Path compiled(String name, String source) throws IOException {
    Path classes = Files.createDirectory(folder.resolve(name));
    Path file = Files.writeString(classes.resolve("Row.java"), source);
    run("javac", "-proc:none", "-cp", classes.toString(), file.toString());
    return jar(classes, folder.resolve(name + ".jar"));
  }

  private static Path jar(Path classes, Path jar) {
    run(
        "jar",
        "--create",
        "--no-compress",
        "--file",
        jar.toString(),
        "-C",
        classes.toString(),
        ".");
    return jar;
  }

  private static void run(String tool, String... arguments) {
    assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
        .as(tool)
        .isZero();
  }
}
