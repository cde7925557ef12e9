package io.kubestall.sidecar.collect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.kubestall.recording.Layout;
import io.kubestall.recording.MissingEvidence;
import io.kubestall.sidecar.NativeProgram;
import io.kubestall.sidecar.attach.Obstacle;
import io.kubestall.testkit.ChildJvm;
import io.kubestall.testkit.Jdk;
import io.kubestall.testkit.Project;
import io.kubestall.testkit.Run;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The native program and the collector's JVM share a recording, and it survives that JVM. */
class NativeCollectionTest {
  private static final Duration PATIENCE = Duration.ofMinutes(1);
  private static final List<String> EVERY_ROUND =
      List.of(
          Layout.THREAD_DUMPS,
          Layout.OS_THREADS,
          Layout.CGROUP,
          Layout.SOCKETS,
          Layout.PERF_COUNTERS);

  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("io.kubestall.testkit.Jdk#installed")
  void takesEachRoundOnceAndAddsTheDiagnostics(Jdk jdk) throws Exception {
    try (ChildJvm jvm = Collected.target(folder, jdk, Deadlocked.class, "-Dapi.token=hunter2")) {
      Collected collected = Collected.by(NativeProgram.staged(), folder, "--dumps", "3");

      assertRounds(collected, 3);
      assertThat(collected.gaps()).isEmpty();
      assertThat(collected.of("gc-heap-info")).hasSize(2);
      assertThat(collected.of("vm-info").get(0))
          .contains("api.token=***")
          .doesNotContain("hunter2");
      assertThat(jvm.output()).doesNotContain("Full thread dump");
    }
  }

  @Test
  void deliversTheFirstDumpWhileTheCollectorsJvmHasYetToStart() throws Exception {
    Path program = NativeProgram.staged("read never");
    try (ChildJvm jvm = Collected.target(folder, Jdk.current(), Deadlocked.class)) {
      Process collecting = Collected.start(program, folder, "--dumps", "2");
      awaitDumps(1);

      await().atMost(PATIENCE).until(() -> collecting.descendants().count() == 2);
      assertThat(Collected.read(folder).of(Layout.THREAD_DUMPS))
          .singleElement()
          .asString()
          .contains("Full thread dump");

      killCollector(collecting);
      assertRounds(Collected.when(collecting, folder), 2);
    }
  }

  @Test
  void goesOnAloneOnceTheCollectorsJvmIsKilled() throws Exception {
    try (ChildJvm jvm = Collected.target(folder, Jdk.current(), Deadlocked.class)) {
      Process collecting =
          Collected.start(
              NativeProgram.staged(),
              folder,
              "--dumps",
              "3",
              "--interval-ms",
              "0",
              "--histograms",
              "2",
              "--histogram-interval-ms",
              "100000");
      awaitDumps(2);
      killCollector(collecting);
      Collected collected = Collected.when(collecting, folder);

      assertThat(collected.whole()).isTrue();
      // A round that was cut halfway is taken again.
      assertThat(collected.of(Layout.THREAD_DUMPS)).hasSizeBetween(3, 4);
      assertThat(collected.of("vm-flags")).hasSize(1);
      assertThat(collected.gaps()).extracting(MissingEvidence::reason).containsExactly("LowMemory");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 40, 20_000, 100_000, 150_000})
  void staysSoundWhereverTheCollectorsFramesAreCut(int bytes) throws Exception {
    String text = new Random(14).longs(20_000).mapToObj(Long::toHexString).collect(joining());
    Path frames = folder.resolve("frames");
    Path program = NativeProgram.staged("/usr/bin/env head -c " + bytes + " " + frames);
    try (ChildJvm jvm = Collected.target(folder, Jdk.current(), Deadlocked.class)) {
      try (OutputStream out = Files.newOutputStream(frames);
          OutputStream entry =
              new Supervisor(InputStream.nullInputStream(), out)
                  .open(jvm.pid() + "/vm-info/data.txt")) {
        entry.write(text.getBytes(UTF_8));
      }

      Collected collected = Collected.by(program, folder, "--dumps", "2");

      assertRounds(collected, 2);
      assertThat(collected.of("vm-info"))
          .hasSize(bytes < 100_000 ? 0 : 1)
          .allMatch(text::startsWith);
    }
  }

  @Test
  void saysSoWhenTheCollectorsJvmFails() throws Exception {
    Path program = NativeProgram.staged("exit 1");
    try (ChildJvm jvm = Collected.target(folder, Jdk.current(), Deadlocked.class)) {
      Collected collected = Collected.by(program, folder, "--dumps", "2");

      assertRounds(collected, 2);
      assertThat(collected.gaps())
          .extracting(MissingEvidence::reason)
          .containsExactly("CollectorFailed");
    }
  }

  @ParameterizedTest
  @CsvSource({"unknown, UnknownHeadroom", "1000000, LowMemory"})
  void startsNoJvmUnlessThereIsKnownToBeRoom(String limit, String reason) throws Exception {
    Path program = NativeProgram.staged(": >" + folder.resolve("started"));
    try (ChildJvm jvm = Collected.target(folder, Jdk.current(), Deadlocked.class)) {
      Collected collected = Collected.by(program, folder, "--memory-limit", limit, "--dumps", "2");

      assertThat(folder.resolve("started")).doesNotExist();
      assertThat(collected.of(Layout.SOCKETS)).hasSize(2);
      assertThat(collected.gaps())
          .filteredOn(gap -> gap.evidence().equals("Diagnostics"))
          .extracting(MissingEvidence::reason)
          .containsExactly(reason);
    }
  }

  @Test
  void signalsAJvmThatRefusesAttachAsTheCommandLineDoes() throws Exception {
    try (ChildJvm jvm =
        Collected.target(folder, Jdk.current(), Deadlocked.class, "-XX:+DisableAttachMechanism")) {
      Collected collected = Collected.by(NativeProgram.staged(), folder, "--dumps", "2");

      assertThat(collected.of(Layout.SIGNALS)).hasSize(2);
      jvm.awaitOutput(output -> output.split("Full thread dump", -1).length == 3);
      assertThat(collected.gaps()).hasSameElementsAs(Collected.byJava(folder, jvm).gaps());
    }
  }

  @Test
  void asksNothingOfAStoppedJvm() throws Exception {
    try (ChildJvm jvm = Collected.target(folder, Jdk.current(), Deadlocked.class)) {
      Run.of("sh", "-c", "kill -STOP " + jvm.pid()).succeeded();
      await()
          .atMost(PATIENCE)
          .until(
              () ->
                  Files.readString(Path.of("/proc/" + jvm.pid() + "/status")).contains("stopped"));

      Collected collected = Collected.by(NativeProgram.staged(), folder);

      assertThat(collected.gaps())
          .containsExactly(Obstacle.STOPPED.keeps(MissingEvidence.THREAD_DUMP));
      assertThat(collected.of(Layout.SIGNALS)).isEmpty();
    }
  }

  /** Both may note the same gap, and a reader drops the second only if it reads the same. */
  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "OPENJ9")
  void bothWordAnObstacleAlike(Obstacle obstacle) throws IOException {
    MissingEvidence gap = obstacle.keeps("");
    assertThat(
            Files.readString(Project.file("sidecar/src/main/c/attach.c"))
                .replaceAll("\",\\s+\"", "|"))
        .contains(String.join("|", gap.reason(), gap.message(), gap.remedy()));
  }

  private static void assertRounds(Collected collected, int rounds) {
    assertThat(collected.whole()).isTrue();
    EVERY_ROUND.forEach(type -> assertThat(collected.of(type)).as(type).hasSize(rounds));
    assertThat(collected.of(Layout.THREAD_DUMPS))
        .allMatch(dump -> dump.contains("JNI global ref"))
        .last()
        .asString()
        .contains("Found one Java-level deadlock");
  }

  private void awaitDumps(int count) {
    await()
        .atMost(PATIENCE)
        .ignoreExceptionsInstanceOf(IOException.class)
        .until(() -> Collected.read(folder).of(Layout.THREAD_DUMPS).size() >= count);
  }

  /** As the kernel's OOM killer would. It is the child of the program's guard. */
  private static void killCollector(Process collecting) {
    collecting.children().flatMap(ProcessHandle::children).forEach(ProcessHandle::destroyForcibly);
  }
}
