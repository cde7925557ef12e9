package io.kubestall.sidecar.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.kubestall.sidecar.DumpRun;
import io.kubestall.sidecar.DumpTarget;
import io.kubestall.sidecar.NativeProgram;
import io.kubestall.testkit.ChildJvm;
import io.kubestall.testkit.Jdk;
import io.kubestall.testkit.Run;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@EnabledOnOs(OS.LINUX)
class CoreDumpTest {
  @TempDir Path folder;

  @BeforeAll
  static void requireTools() throws IOException {
    require(Run.of("sh", "-c", "command -v cc && command -v gdb").exitCode() == 0, "cc and gdb");
    Path scope = Path.of("/proc/sys/kernel/yama/ptrace_scope");
    require(
        !Files.exists(scope)
            || Files.readString(scope).startsWith("0")
            || Status.of("self").text("Uid").startsWith("0\t"),
        "kernel.yama.ptrace_scope=0");
  }

  static List<Jdk> jdks() {
    return Jdk.installed();
  }

  @ParameterizedTest
  @MethodSource("jdks")
  void gdbAndJhsdbReadTheCoreFromItsSysrootAlone(Jdk jdk) throws IOException {
    try (ChildJvm jvm = DumpTarget.start(jdk, 1, "-Xms2g", "-Xmx2g")) {
      unzip(DumpRun.of(command(jvm)).delivered());
      assertThat(jvm.jcmd("Thread.print")).contains("Found one Java-level deadlock");
    }
    String executable =
        CoreZip.SYSROOT
            + CoreZip.parse(Files.readString(folder.resolve(CoreZip.FACTS))).executable();
    var jhsdb =
        new ProcessBuilder(jdk.tool("jhsdb"), "jstack", "--core", "core", "--exe", executable)
            .directory(folder.toFile());
    jhsdb.environment().put("SA_ALTROOT", folder.resolve(CoreZip.SYSROOT).toString());
    var gdb =
        new ProcessBuilder(
                "gdb",
                "-nx",
                "-batch",
                "-iex",
                "set debuginfod enabled off",
                "-iex",
                "set sysroot sysroot",
                executable,
                "core",
                "-ex",
                "thread apply all bt")
            .directory(folder.toFile());

    assertThat(Files.size(folder.resolve("core"))).as("of a 2 GiB heap").isLessThan(200 << 20);
    assertThat(Run.of(jhsdb).succeeded())
        .contains("Found one Java-level deadlock", "DumpTarget.cross");
    Run backtraces = Run.of(gdb);
    assertThat(backtraces.succeeded()).contains("JLI_Launch", "from sysroot/", "libjvm.so");
    assertThat(backtraces.err()).doesNotContain("Could not load shared library", "truncated");
  }

  @Test
  void leavesAStoppedJvmStoppedAndAbleToGoOn() throws IOException {
    try (ChildJvm jvm = DumpTarget.start(Jdk.current(), 0)) {
      signal("STOP", jvm.pid());
      awaitState(jvm, "T");

      unzip(DumpRun.of(command(jvm, "--max-pause-ms", "1")).delivered());

      awaitState(jvm, "T");
      assertThat(CoreZip.parse(Files.readString(folder.resolve(CoreZip.FACTS))).stopped()).isTrue();
      signal("CONT", jvm.pid());
      assertThat(jvm.jcmd("VM.version")).contains("JDK");
    }
  }

  @Test
  void releasesTheJvmWhenTheReaderStalls() throws IOException {
    try (ChildJvm jvm = DumpTarget.start(Jdk.current(), 1)) {
      Process collector = command(jvm, "--max-pause-ms", "3000").start();
      awaitState(jvm, "t");

      awaitState(jvm, "S");

      DumpRun.of(collector).assertDeclined("PauseCutShort");
    }
  }

  @Test
  void releasesTheJvmWhenTheReaderOrTheCollectorDies() throws IOException {
    try (ChildJvm jvm = DumpTarget.start(Jdk.current(), 1)) {
      Process abandoned = command(jvm).start();
      awaitState(jvm, "t");
      abandoned.getInputStream().close();
      assertThat(abandoned.onExit().join().exitValue()).isOne();
      awaitState(jvm, "S");

      Process killed = command(jvm).start();
      awaitState(jvm, "t");
      killed.destroyForcibly();
      awaitState(jvm, "S");
      assertThat(jvm.jcmd("VM.version")).contains("JDK");
    }
  }

  @Test
  void aWriterThatIsItselfStoppedStillReleasesTheJvmAndLosesNoSignal() throws IOException {
    try (ChildJvm jvm = DumpTarget.start(Jdk.current(), 0)) {
      Process writer = writer(jvm, 2000);
      awaitState(jvm, "t");

      signal("STOP", writer.pid());
      signal("QUIT", jvm.pid());

      assertThat(jvm.awaitOutput(text -> text.contains("Full thread dump"))).isNotEmpty();
      assertThat(writer.onExit().join().exitValue()).isEqualTo(137);
    }
  }

  @Test
  void saysWhyThereIsNoCore() throws IOException {
    try (ChildJvm jvm = DumpTarget.start(Jdk.current(), 8)) {
      DumpRun.of(command(jvm, "--max-pause-ms", "100")).assertDeclined("WouldTripProbe");
      DumpRun.of(command(jvm, "--max-bytes", "6000000")).assertDeclined("TooLarge");
      DumpRun.of(command(jvm, "--pid", "2147483647")).assertDeclined("NoSuchJvm");
      Process other = writer(jvm, 60_000);
      try {
        awaitState(jvm, "t");
        DumpRun.of(command(jvm)).assertDeclined("AlreadyTraced");
      } finally {
        other.destroyForcibly();
      }
    }
  }

  private static void require(boolean present, String what) {
    assertThat(present || !"true".equals(System.getenv("CI"))).as("CI needs " + what).isTrue();
    assumeTrue(present, "Needs " + what);
  }

  private static String program() {
    return NativeProgram.path().toString();
  }

  private static ProcessBuilder command(ChildJvm jvm, String... flags) {
    ProcessBuilder command = DumpRun.command("core-dump", jvm.pid(), flags);
    command.command().add(1, "-Dkubestall.native=" + program());
    return command;
  }

  /** One whose output nobody reads. */
  private static Process writer(ChildJvm jvm, int millis) throws IOException {
    return new ProcessBuilder(
            program(),
            "write-core",
            "--pid",
            "" + jvm.pid(),
            "--max-pause-ms",
            "60000",
            "--max-stall-ms",
            "" + millis)
        .start();
  }

  private static void signal(String name, long pid) {
    Run.of("sh", "-c", "kill -" + name + " " + pid).succeeded();
  }

  private static void awaitState(ChildJvm jvm, String state) {
    await()
        .atMost(Duration.ofMinutes(1))
        .pollInterval(Duration.ofMillis(10))
        .until(() -> Status.of("" + jvm.pid()).text("State").startsWith(state));
  }

  private void unzip(byte[] zip) throws IOException {
    try (var entries = new ZipInputStream(new ByteArrayInputStream(zip))) {
      for (ZipEntry entry = entries.getNextEntry(); entry != null; entry = entries.getNextEntry()) {
        Path file = folder.resolve(entry.getName());
        Files.createDirectories(file.getParent());
        Files.copy(entries, file);
      }
    }
  }
}
