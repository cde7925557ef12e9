package io.kubestall.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.kubestall.testkit.Jdk;
import io.kubestall.testkit.Project;
import io.kubestall.testkit.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@EnabledOnOs(OS.LINUX)
class CoresIT {
  @TempDir Path folder;

  @BeforeAll
  static void requireTools() throws IOException {
    Path scope = Path.of("/proc/sys/kernel/yama/ptrace_scope");
    boolean traces =
        !Files.exists(scope)
            || Files.readString(scope).startsWith("0")
            || "root".equals(System.getProperty("user.name"));
    boolean able =
        traces && Run.of("sh", "-c", "command -v cc && command -v gcore").exitCode() == 0;
    String needs = "Needs cc, gcore and kernel.yama.ptrace_scope=0";
    assertThat(able || !"true".equals(System.getenv("CI"))).as(needs).isTrue();
    assumeTrue(able, needs);
  }

  static List<Jdk> jdks() {
    return Jdk.installed();
  }

  @ParameterizedTest
  @MethodSource("jdks")
  void findsTheDeadlockInASidecarsCore(Jdk jdk) throws IOException {
    Path zip = folder.resolve("core.zip");
    Process jvm = deadlocked(jdk);
    try {
      Run.of(
              "sh",
              "-c",
              "cc -o \"$0\" \"$1\"/*.c",
              folder + "/sidecar",
              Project.file("sidecar/src/main/c").toString())
          .succeeded();
      Run.of(
              "sh",
              "-c",
              "\"$0\" -Dkubestall.native=\"$1/sidecar\" -cp \"$2\" io.kubestall.sidecar.Main core-dump --container-id '' --pid $3 --max-bytes 999999999 --deadline-ms 99999 > \"$1/core.zip\"",
              Jdk.current().tool("java"),
              folder.toString(),
              System.getProperty("java.class.path"),
              "" + jvm.pid())
          .succeeded();
    } finally {
      jvm.destroyForcibly();
    }

    Run run = Jar.kubestall("core", zip, "--unpack", folder.resolve("kept"));

    assertThat(run.out()).as(run.err()).contains("Deadlock", "left", "right", "Patient.transfer");
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(folder.resolve("kept/stacks.txt")).isNotEmptyFile();
  }

  @Test
  void forceReadsTheStacksOfAStoppedJvmAndLeavesItStopped() throws IOException {
    Process jvm = deadlocked(Jdk.newest());
    try {
      Run.of("sh", "-c", "kill -STOP " + jvm.pid()).succeeded();
      Path zip = folder.resolve("recording.zip");
      ProcessBuilder withoutGdb = Jar.process("status", "--force", "--dumps", 1, jvm.pid());
      withoutGdb.environment().put("PATH", folder.toString());

      Run status = Jar.kubestall("status", "--force", "--dumps", 1, jvm.pid());
      Jar.kubestall("record", "--force", "--dumps", 1, "-o", zip, jvm.pid()).succeeded();

      assertThat(status.out())
          .as(status.err())
          .contains("Deadlock", "Unresponsive", "Patient.transfer");
      assertThat(Jar.kubestall("status", zip).out()).contains("Deadlock", "Unresponsive");
      assertThat(Run.of(withoutGdb).out()).contains("Unresponsive", "gcore is not on the PATH");
      assertThat(Files.readString(Path.of("/proc/" + jvm.pid() + "/status")))
          .contains("T (stopped)");
    } finally {
      jvm.destroyForcibly();
    }
  }

  /** With little address space, all of which gcore writes. */
  private static Process deadlocked(Jdk jdk) throws IOException {
    var command =
        new ProcessBuilder(
            jdk.tool("java"),
            "-Xmx16m",
            "-XX:CompressedClassSpaceSize=16m",
            "-XX:ReservedCodeCacheSize=16m",
            "-XX:+UseSerialGC",
            "-cp",
            System.getProperty("java.class.path"),
            Patient.class.getName(),
            "deadlock");
    command.environment().put("MALLOC_ARENA_MAX", "1");
    Process jvm = command.start();
    assertThat(jvm.inputReader(UTF_8).readLine()).isEqualTo("READY");
    return jvm;
  }
}
