package io.kubestall.cli;

import static io.kubestall.cli.Jar.assertRefused;
import static io.kubestall.cli.Jar.json;
import static io.kubestall.cli.Jar.kubestall;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.kubestall.recording.JsonFields;
import io.kubestall.testkit.ChildJvm;
import io.kubestall.testkit.Jdk;
import io.kubestall.testkit.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class RunningJvmsIT {
  @TempDir Path folder;
  private Ward ward;

  @BeforeEach
  void open() throws IOException {
    ward = new Ward(folder);
  }

  @AfterEach
  void close() {
    ward.close();
  }

  @Test
  void inspectsEveryJvmThatAFilterMatchesInAnyCase() throws IOException {
    long healthy = ward.admit("idle").pid();
    long stalled = ward.admit(Jdk.newest(), "deadlock").pid();
    String filter = ward.filter.toUpperCase(Locale.ROOT);
    assertThat(kubestall("list", filter).succeeded())
        .contains(healthy + " ", stalled + " ")
        .hasLineCount(3);

    Run run = kubestall(filter, "--dumps", 2, "--interval", "500ms", "--format", "json");
    JsonFields report = json(run);
    String first = healthy < stalled ? "/jvms/0" : "/jvms/1";
    assertThat(report.text("/cause")).isEqualTo("Deadlock");
    assertThat(report.number(first + "/pid")).hasValue(healthy);
    assertThat(report.text(first + "/findings/0/kind")).isNotEqualTo("Deadlock");
    assertThat(report.number(first + "/dumps/1/threadCount")).isPresent();
    assertThat(report.number(first + "/dumps/2/threadCount")).isEmpty();
    assertThat(run.exitCode()).isEqualTo(2);
  }

  @Test
  void ranksTheSpinningThreadFirstAndKeepsTheEvidence() throws IOException {
    long pid = ward.admit("spin").pid();
    ProcessBuilder call =
        Jar.process("most-work", pid, "--top", 1, "--dumps", 2, "--interval", 1, "--keep");
    Run run = Run.of(call.directory(folder.toFile()));
    assertThat(run.succeeded())
        .contains("1. spinner", "Computation", "Patient.spin")
        .doesNotContain("2. ");

    Path kept = folder.resolve(run.err().strip().replace("Kept ", ""));
    assertThat(kubestall("most-work", "--top", 1, kept).out()).isEqualTo(run.out());
    assertThat(folder.toFile().list()).hasSize(2);
  }

  @Test
  void callsAStoppedJvmUnresponsive() throws IOException {
    long pid = ward.admit("idle").pid();
    Run.of("sh", "-c", "kill -STOP " + pid).succeeded();
    Run run = kubestall(pid, "--dumps", 2, "--interval", "200ms", "--format", "json");
    assertThat(json(run).text("/cause")).isEqualTo("Unresponsive");
    assertThat(run.exitCode()).isEqualTo(3);

    Run view = kubestall("deadlock", pid, "--dumps", 1);
    assertThat(view.out()).contains("There is no thread dump", "kill -CONT");
    assertThat(view.exitCode()).isEqualTo(4);
  }

  @Test
  void neverSignalsAProcessThatIsNoJvm() throws IOException {
    Process other = new ProcessBuilder("sleep", "600").start();
    try {
      String refusal = "No JVM with pid " + other.pid();
      assertRefused(kubestall(other.pid()), refusal);
      assertRefused(kubestall("-s", "sh -c", other.pid()), refusal);
      assertRefused(withAttachApi(other.pid()), refusal);
      assertThat(other.isAlive()).isTrue();
    } finally {
      other.destroyForcibly();
    }
  }

  @Test
  void listExitsWith1WhenNothingMatches() {
    assertRefused(kubestall("list", ward.filter), "No JVM matches");
  }

  @Test
  void reachesAJvmThroughTheAttachApi() throws IOException {
    ward.admit("deadlock");
    JsonFields report =
        json(withAttachApi(ward.filter, "--dumps", 1, "--full", "--format", "json"));
    assertThat(report.text("/cause")).isEqualTo("Deadlock");
    // Only the flight recording and the profile need the JVM's files.
    assertThat(report.text("/jvms/0/missingEvidence/0/reason")).isEqualTo("NotLocal");
    assertThat(report.text("/jvms/0/missingEvidence/1/reason")).isEqualTo("NotLocal");
    assertThat(report.text("/jvms/0/missingEvidence/2/message")).isEmpty();
    assertThat(report.text("/jvms/0/views/gc-heap-info/skipped")).isEmpty();
    // Only /proc tells of other processes, so this shows which way was taken.
    assertThat(report.text("/jvms/0/views/processes/skipped")).startsWith("The process list");
  }

  @Test
  void reachesAJvmThroughAShellAndMasksSecretsInTheLog() throws IOException {
    ward.admit("deadlock");
    Path login = Files.writeString(folder.resolve("log in"), "echo '1 Welcome'; exec sh -c \"$1\"");
    Run run =
        kubestall("-v", "-s", "sh '" + login + "'", ward.filter, "--dumps", 1, "--format", "json");
    assertThat(json(run).text("/cause")).isEqualTo("Deadlock");
    assertThat(json(run).text("/jvms/0/missingEvidence/0/message")).isEmpty();
    assertThat(run.err())
        .contains("Thread.print -l", "db.password=***")
        .doesNotContain(Ward.PASSWORD);
  }

  @Test
  void cfIsSshThroughTheCloudFoundryProgram() throws IOException {
    long pid = ward.admit("idle").pid();
    Path cf = folder.resolve("cf");
    Files.writeString(cf, "#!/bin/sh\n[ \"$1 $2 $3\" = 'ssh shop -c' ] && exec sh -c \"$4\"\n");
    assertThat(cf.toFile().setExecutable(true)).isTrue();
    ProcessBuilder call = Jar.process("--cf", "shop", "list", ward.filter, "--format", "json");
    call.environment().merge("PATH", folder.toString(), (path, own) -> own + ":" + path);
    assertThat(json(Run.of(call)).number("/jvms/0/pid")).hasValue(pid);
  }

  @Test
  void saysWhyALoginFailed() {
    assertRefused(
        kubestall("-s", "sh -c 'echo Access denied >&2; exit 255'", "list"),
        "255",
        "Access denied");
    assertRefused(kubestall("-s", "no-such-program host", "list"), "Is it on the PATH?");
  }

  @Test
  void liveSlidesItsWindowAndEndsWithTheJvm() throws Exception {
    ChildJvm patient = ward.admit("deadlock");
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    Process live =
        Jar.process(
                "--live", patient.pid(), "--dumps", 2, "--interval", "200ms", "--format", "json")
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      await().atMost(Duration.ofMinutes(1)).until(() -> Files.readAllLines(out).size() > 3);
      patient.close();
      assertThat(live.waitFor(1, TimeUnit.MINUTES)).isTrue();
    } finally {
      live.destroyForcibly();
    }
    JsonFields third = JsonFields.of(Files.readAllLines(out).get(2));
    assertThat(third.text("/cause")).isEqualTo("Deadlock");
    assertThat(third.number("/jvms/0/dumps/1/threadCount")).isPresent();
    assertThat(third.number("/jvms/0/dumps/2/threadCount")).isEmpty();
    assertThat(err).content().contains("has ended");
  }

  private static Run withAttachApi(Object... arguments) {
    ProcessBuilder call = Jar.process(arguments);
    call.command().add(1, "-Dkubestall.attachApi=true");
    return Run.of(call);
  }
}
