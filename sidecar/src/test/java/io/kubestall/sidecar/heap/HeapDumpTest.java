package io.kubestall.sidecar.heap;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.sidecar.DumpRun;
import io.kubestall.sidecar.DumpTarget;
import io.kubestall.sidecar.process.JvmProcess;
import io.kubestall.testkit.ChildJvm;
import io.kubestall.testkit.Jdk;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.UUID;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@EnabledOnOs(OS.LINUX)
class HeapDumpTest {
  static List<Jdk> jdks() {
    return Jdk.installed();
  }

  @ParameterizedTest
  @MethodSource("jdks")
  void streamsADumpLargerThanItsOwnHeapAndLeavesNoFile(Jdk jdk) throws IOException {
    try (ChildJvm jvm = DumpTarget.start(jdk, 24)) {
      List<String> before = folders();
      byte[] dump = dump(jvm, "--objects", "Live").delivered();

      assertThat(dump.length).isGreaterThan(24 << 20);
      assertWholeHprof(dump);
      assertThat(folders()).isSubsetOf(before);
      assertThat(jvm.jcmd("Thread.print")).contains("Found one Java-level deadlock");
    }
  }

  @Test
  void compressesItselfWhereThatKeepsThePauseShortEnough() throws IOException {
    try (ChildJvm jvm = DumpTarget.start(Jdk.current(), 24)) {
      byte[] dump = dump(jvm, "--objects", "All", "--max-pause-ms", "1500").delivered();

      assertWholeHprof(dump);
      assertThat(new String(dump, 0, 64, ISO_8859_1)).doesNotContain("HPROF BLOCKSIZE");
    }
  }

  @Test
  void refusesBeforeItPausesTheJvm() throws IOException {
    try (ChildJvm jvm = DumpTarget.start(Jdk.current(), 24, "-Xlog:safepoint")) {
      dump(jvm, "--objects", "Live", "--max-pause-ms", "100").assertDeclined("WouldTripProbe");
      dump(jvm, "--objects", "Live", "--tmp-limit-bytes", "1000000").assertDeclined("TmpSizeLimit");
      dump(jvm, "--objects", "Live", "--max-bytes", "1000000").assertDeclined("TooLarge");
      dump(jvm, "--objects", "Live", "--container-id", "another-one").assertDeclined("NoSuchJvm");
      assertThat(dump(jvm, "--objects", "Some").lastLine()).contains("--objects is Live or All");
      assertThat(jvm.output()).doesNotContain("HeapDumper");
    }
  }

  @Test
  void sendsNothingOfADumpThatTurnsOutTooLarge() throws IOException {
    try (ChildJvm jvm = DumpTarget.start(Jdk.current(), 24)) {
      DumpRun run = dump(jvm, "--objects", "Live", "--max-bytes", "20000000");

      run.assertDeclined("TooLarge");
      assertThat(run.lastLine()).contains("The dump takes");
      assertThat(run.data()).isEmpty();
    }
  }

  @Test
  void saysWhyAJvmCannotBeAsked() throws IOException {
    try (ChildJvm jvm = DumpTarget.start(Jdk.current(), 0, "-XX:+DisableAttachMechanism")) {
      dump(jvm, "--objects", "Live").assertDeclined("AttachDisabled");
    }
  }

  @Test
  void removesWhatAKilledCollectorLeft() throws IOException {
    Path left = Files.createDirectory(Path.of("/tmp/.kubestall-" + UUID.randomUUID() + ".heap"));
    Files.writeString(left.resolve("dump.p0"), "part");
    Files.createFile(left.resolve("lock"));

    DumpFolder.sweep(JvmProcess.of(ProcessHandle.current().pid()).orElseThrow());

    assertThat(left).doesNotExist();
  }

  private static DumpRun dump(ChildJvm jvm, String... flags) throws IOException {
    return DumpRun.of(DumpRun.command("heap-dump", jvm.pid(), flags));
  }

  private static void assertWholeHprof(byte[] gzip) throws IOException {
    try (var in = new GZIPInputStream(new ByteArrayInputStream(gzip))) {
      String hprof = new String(in.readAllBytes(), ISO_8859_1);
      assertThat(hprof.substring(0, 18)).isEqualTo("JAVA PROFILE 1.0.2");
      assertThat(hprof.indexOf(DumpTarget.KEPT.toUpperCase(Locale.ROOT))).isPositive();
      assertThat(hprof.substring(hprof.length() - 9))
          .as("the end record")
          .isEqualTo("," + "\0".repeat(8));
    }
  }

  private static List<String> folders() {
    return List.of(
        Objects.requireNonNull(new File("/tmp").list((tmp, name) -> name.endsWith(".heap"))));
  }
}
