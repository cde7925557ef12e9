package io.kubestall.analyzers.libraries;

import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.analyzers.libraries.Library.Entry;
import io.kubestall.testkit.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class BuiltInFilesTest {
  private final List<BuiltInFile> files = BuiltInFile.all();

  BuiltInFilesTest() throws IOException {}

  @Test
  void theBuildsTableSaysWhatTheFilesDo() {
    assertThat(BuiltInTable.read()).isEqualTo(files.stream().map(BuiltInFile::library).toList());
  }

  @Test
  void aFileIsNamedAfterItsLibraryAndRepeatsNothing() {
    for (BuiltInFile file : files) {
      assertThat(file.fileName()).isEqualTo(file.library().name() + ".yaml");
      assertThat(file.library().entries()).doesNotHaveDuplicates();
    }
  }

  @Test
  void noPackageIsClaimedTwice() {
    assertThat(files.stream().flatMap(file -> file.library().entries().stream()))
        .filteredOn(entry -> entry.section() == Section.PACKAGES)
        .extracting(Entry::pattern)
        .doesNotHaveDuplicates();
  }

  @Test
  void aFileListsItsArtifactsOrSaysWhyItCannot() {
    Set<String> withoutJars = Set.of("jdk", "conventions");

    assertThat(files)
        .filteredOn(file -> !withoutJars.contains(file.library().name()))
        .allMatch(file -> file.checkedWith().isEmpty() == file.text().contains("# Not checked: "));
  }

  @Test
  void theManualHasEveryKey() throws IOException {
    String manual = Files.readString(Project.file("docs/libraries.md"));

    assertThat(Arrays.stream(Section.values()).flatMap(section -> section.keys().stream()))
        .extracting(Section::spelling)
        .filteredOn(key -> !manual.contains("`" + key + "`"))
        .isEmpty();
  }
}
