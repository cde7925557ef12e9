package io.kubestall.cli;

import static io.kubestall.cli.Jar.assertRefused;
import static io.kubestall.cli.Jar.json;
import static io.kubestall.cli.Jar.kubestall;
import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.recording.JsonFields;
import io.kubestall.testkit.Project;
import io.kubestall.testkit.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DumpFilesIT {
  @TempDir static Path folder;
  private static Path deadlock;
  private static Path crowd;
  private static Path idle;

  @BeforeAll
  static void takeDumps() throws IOException {
    try (var ward = new Ward(folder)) {
      deadlock = ward.dump("deadlock");
      crowd = ward.dump("crowd");
      idle = ward.dump("idle");
    }
  }

  @Test
  void opensWithTheCauseAndExitsWith2OnADeadlock() {
    Run run = kubestall(deadlock);
    assertThat(run.out()).startsWith("Stalled (Deadlock): left and right").doesNotContain("\033");
    assertThat(run.err()).isEmpty();
    assertThat(run.exitCode()).isEqualTo(2);
  }

  @Test
  void exitsWith3OnAnotherStallAndNamesItInJson() throws IOException {
    Run run = kubestall("status", "--format", "json", crowd);
    JsonFields report = json(run);
    assertThat(report.text("/verdict")).isEqualTo("Stalled");
    assertThat(report.text("/cause")).isEqualTo("LockContention");
    assertThat(report.text("/jvms/0/findings/0/culprits/0")).isEqualTo("holder");
    assertThat(report.number("/jvms/0/findings/0/affectedThreads")).hasValue(20);
    assertThat(report.number("/jvms/0/dumps/0/threadCount").orElseThrow()).isGreaterThan(21);
    assertThat(run.exitCode()).isEqualTo(3);
    assertThat(kubestall("--format=JSON", crowd, "status").out()).isEqualTo(run.out());
  }

  @Test
  void readsStandardInputAndExitsWith0WhenHealthy() {
    Run run = Run.of(Jar.process("-").redirectInput(idle.toFile()));
    assertThat(run.succeeded()).startsWith("Healthy");
  }

  @Test
  void reportsWhatItCouldReadAndStillExitsWith1() throws IOException {
    Run run = kubestall("--format", "json", deadlock, folder.resolve("absent.txt"));
    assertThat(json(run).text("/cause")).isEqualTo("Deadlock");
    assertThat(json(run).text("/errors/0/message")).endsWith("absent.txt: no such file");
    assertThat(run.exitCode()).isEqualTo(1);
  }

  @Test
  void takesAFolderNamedWithoutASlashForItsDumpsAndReportsEachJvm() throws IOException {
    Path incident = Files.createDirectory(folder.resolve("incident"));
    Files.copy(deadlock, incident.resolve("a.txt"));
    Files.copy(idle, incident.resolve("b.txt"));

    Run run = Run.of(Jar.process("--format", "json", "incident").directory(folder.toFile()));

    assertThat(json(run).text("/jvms/0/cause")).isEqualTo("Deadlock");
    assertThat(json(run).text("/jvms/1/name")).endsWith("b.txt");
    assertThat(json(run).text("/jvms/1/verdict")).isEqualTo("Healthy");
    assertThat(run.exitCode()).isEqualTo(2);
  }

  @Test
  void refusesFilesWithNoDump() throws IOException {
    Path log = Files.writeString(folder.resolve("app.log"), "INFO started\n");
    assertRefused(kubestall(log), "app.log", "no thread dump found");
    assertRefused(kubestall(Files.createDirectory(folder.resolve("empty"))), "in this folder");
    assertRefused(kubestall("record", "summary", log), "is not a recording");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          status --interval soon -    | is not a time such as 500ms
          status --dumps 0 -          | is not a whole number from 1
          threads --topp 3 -          | similar: --top
          status --format dot -       | no graph to draw
          status --live -             | --live follows running JVMs
          status                      | No target is given
          help stauts                 | There is no command `stauts`
          """)
  void refusesBadCallsWithARemedy(String call, String message) {
    assertRefused(kubestall((Object[]) call.split(" ")), message);
  }

  @Test
  void takesNoEmptyWordForAFilter() {
    assertRefused(kubestall("list", ""), "A target is empty");
  }

  @Test
  void deadlockJudgesNothingElse() {
    assertThat(kubestall("deadlock", crowd).succeeded()).contains("No deadlock in 1 dump");
    assertThat(kubestall("deadlock", deadlock).exitCode()).isEqualTo(2);
  }

  @Test
  void groupsTheThreadsThatWaitForOneLock() throws IOException {
    JsonFields view = json(kubestall("waiting-threads", "--format", "json", crowd));
    assertThat(view.text("/jvms/0/groups/0/threads/19")).isEqualTo("waiter-20");
    assertThat(view.text("/jvms/0/groups/0/activity")).isEqualTo("Lock Wait");
  }

  @Test
  void showsTheGraphAsTextAsATreeAndForGraphviz() {
    assertThat(kubestall("dependency-graph", deadlock).succeeded())
        .contains("Cycle: left -> right -> left");
    assertThat(kubestall("dependency-tree", "--top", 2, crowd).succeeded())
        .containsSubsequence("holder", "18 of its waiters not shown", "<- waiter-1", "<- waiter-2");
    assertThat(kubestall("dependency-graph", "--format", "dot", crowd).succeeded())
        .startsWith("digraph")
        .contains("waiter-1 and 19 more", "holder", "->");
  }

  @Test
  void foldsTheFramesOfTheJdk() {
    assertThat(kubestall("status", "--intelligent-filter", "--stack-depth", 3, crowd).out())
        .containsSubsequence(
            "Unsafe.park", "internal frames", "Future.join", "Patient.hold", "more frames")
        .doesNotContain("LockSupport.park");
  }

  @Test
  void leavesOutThreadsWithNoStackWhenAsked() {
    assertThat(kubestall("threads", idle).succeeded()).contains("VM Thread");
    assertThat(kubestall("threads", "--no-native", idle).succeeded())
        .containsPattern("main .* Sleep")
        .doesNotContain("VM Thread");
  }

  @Test
  void saysWhatADumpCannotShow() {
    assertThat(kubestall("gc-heap-info", idle).succeeded())
        .contains("Skipped: GC.heap_info was not recorded");
  }

  @Test
  void helpListsEveryCommandAndVersionIsTheProjects() {
    assertThat(kubestall("--help").succeeded()).contains(Commands.names());
    assertThat(kubestall("most-work", "-h").succeeded()).contains("--stack-depth", "--ssh");
    assertThat(kubestall("-V").succeeded().strip()).isEqualTo("kubestall " + Project.version());
  }
}
