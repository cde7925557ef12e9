package io.kubestall.cli.html;

import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.cli.Patient;
import io.kubestall.testkit.ChildJvm;
import io.kubestall.testkit.Jdk;
import io.kubestall.testkit.Project;
import io.kubestall.testkit.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportCommandIT {
  private static final String TITLE = "<title>Stalled (Deadlock) · kubestall</title>";

  private static ChildJvm patient;
  private static String dump;

  @TempDir Path folder;

  @BeforeAll
  static void stall() {
    patient = ChildJvm.ready(Jdk.current(), List.of(), Patient.class, "deadlock");
    dump = patient.jcmd("Thread.print", "-l");
  }

  @AfterAll
  static void end() {
    patient.close();
  }

  @BeforeEach
  void saveTheDump() throws IOException {
    Files.writeString(folder.resolve("dump.txt"), dump);
  }

  @Test
  void reportsOnARunningJvmAndReplacesItsEarlierReport() throws IOException {
    report("dump.txt").succeeded();
    Run run = report(Long.toString(patient.pid()), "--dump-count", "2", "--interval", "100ms");

    assertThat(run.succeeded()).isEmpty();
    assertThat(run.err()).contains("Stalled: left and right", "Wrote report.html");
    assertThat(Files.readString(folder.resolve("report.html")))
        .contains(TITLE, "\"pid\":" + patient.pid(), "\"title\":\"Heap\"");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("dump.txt", "report.html");
  }

  @Test
  void writesTheSamePageToStandardOutput() throws IOException {
    report("dump.txt", "-o", "page.html").succeeded();

    assertThat(report("dump.txt", "-o", "-").succeeded())
        .contains(TITLE)
        .isEqualTo(Files.readString(folder.resolve("page.html")));
  }

  @ParameterizedTest
  @CsvSource({
    "dump.txt, dump.txt, exists and is not a report",
    "dump.txt, ., is a folder",
    "dump.txt, gone/page.html, No such folder",
    "gone/dump.txt, page.html, gone/dump.txt"
  })
  void refusesAWrongPathAndChangesNothing(String target, String output, String cause) {
    Run run = report(target, "-o", output);

    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.err()).contains(cause);
    assertThat(folder.toFile().list()).containsExactly("dump.txt");
    assertThat(folder.resolve("dump.txt")).hasContent(dump);
  }

  private Run report(String... arguments) {
    var line =
        new ArrayList<>(
            List.of(
                Jdk.current().tool("java"),
                "-jar",
                Project.file("cli/target/kubestall.jar").toString(),
                "report"));
    line.addAll(List.of(arguments));
    var builder = new ProcessBuilder(line).directory(folder.toFile());
    builder.environment().put("LC_ALL", "C");
    return Run.of(builder);
  }
}
