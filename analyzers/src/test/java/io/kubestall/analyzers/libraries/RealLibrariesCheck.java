package io.kubestall.analyzers.libraries;

import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.analyzers.libraries.Library.Entry;
import io.kubestall.testkit.Jdk;
import io.kubestall.testkit.Project;
import io.kubestall.testkit.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds the built-in files to the real libraries. It fetches hundreds of jars, so its name keeps it
 * out of Surefire's own choice, and {@code make test-libraries} runs it.
 */
class RealLibrariesCheck {
  /** What only OpenJ9, macOS or a release before 8 has. */
  private static final Set<String> OF_OTHER_JDKS =
      Set.of("openj9", "com.ibm.oti", "com.ibm.lang", "com.ibm.jvm", "apple", "ch.KQueue.poll");

  static List<BuiltInFile> filesWithArtifacts() throws IOException {
    return BuiltInFile.all().stream().filter(file -> !file.checkedWith().isEmpty()).toList();
  }

  @BeforeAll
  static void fetch(@TempDir Path scratch) throws IOException {
    MavenJars.fetch(
        filesWithArtifacts().stream().flatMap(file -> file.checkedWith().stream()).toList(),
        scratch);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("filesWithArtifacts")
  void everyPatternFitsTheRealLibrary(BuiltInFile file) throws IOException {
    try (var classes = new RealClasses()) {
      for (String artifact : file.checkedWith()) {
        classes.addJar(MavenJars.pathOf(artifact));
      }
      assertThat(misfits(file.library(), classes))
          .as("what %s names and its artifacts lack", file)
          .isEmpty();
    }
  }

  @Test
  void everyPatternOfTheJdkFitsOneOfItsReleases() throws IOException {
    Library jdk =
        BuiltInTable.read().stream().filter(it -> it.name().equals("jdk")).findAny().orElseThrow();
    String homes =
        Run.of(Project.file("e2e/platforms/jvms.sh").toString(), "8", "21", "25").succeeded();
    try (var classes = new RealClasses()) {
      classes.addJdk(Jdk.current().home());
      for (String home : homes.strip().split(":", -1)) {
        classes.addJdk(Path.of(home));
      }
      assertThat(misfits(jdk, classes)).isSubsetOf(OF_OTHER_JDKS);
    }
  }

  @Test
  void aWrongNameIsFound() throws IOException {
    String file =
        """
        name: wrong
        packages: [java.util, java.uti]
        frames:
          idle: [util.Timer.cancel, util.Timer.cancle, til.Timer.cancel, util.Deque.size]
          retry: [java.time.**, java.tim.**, "*.parkNanos", "*.parkForEver"]
        objects:
          timer: [util.Timer, util.Timber]
        """;
    try (var classes = new RealClasses()) {
      classes.addJdk(Jdk.current().home());
      assertThat(misfits(LibraryFile.read("wrong.yaml", file).get(0), classes))
          .containsExactly(
              "java.uti",
              "util.Timer.cancle",
              "til.Timer.cancel",
              "util.Deque.size",
              "java.tim.**",
              "*.parkForEver",
              "util.Timber");
    }
  }

  private static List<String> misfits(Library library, RealClasses classes) {
    return library.entries().stream().filter(it -> !classes.has(it)).map(Entry::pattern).toList();
  }
}
