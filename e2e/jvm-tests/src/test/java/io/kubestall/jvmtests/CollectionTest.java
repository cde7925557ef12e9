package io.kubestall.jvmtests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.JvmReport;
import io.kubestall.recording.Layout;
import io.kubestall.scenarios.Carriers;
import io.kubestall.scenarios.Deadlocks;
import io.kubestall.scenarios.Idle;
import io.kubestall.scenarios.MonitorDeadlock;
import io.kubestall.sidecar.attach.Diagnostics;
import io.kubestall.sidecar.attach.Obstacle;
import io.kubestall.sidecar.attach.Unreachable;
import io.kubestall.sidecar.collect.Subject;
import io.kubestall.testkit.ChildJvm;
import io.kubestall.testkit.Jdk;
import io.kubestall.testkit.Run;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

@EnabledOnOs(OS.LINUX)
class CollectionTest {
  private static final String JDKS = "io.kubestall.testkit.Jdk#installed";
  private static final String JAVACORE =
      """
      0SECTION       TITLE subcomponent dump routine
      1TIDATETIME    Date: 2026/03/01 at 10:00:00:250
      1CIJAVAVERSION JRE 17 Linux amd64-64
      2CIENVVAR      DB_PASSWORD=planted
      0SECTION       THREADS subcomponent dump routine
      3XMTHREADINFO      "main" J9VMThread:0x100, omrthread_t:0x1, java/lang/Thread:0x2, state:CW, prio=5
      4XESTACKTRACE                at java/lang/Thread.sleep(Native Method)
      NULL           ---------------------- END OF DUMP -------------------------------------
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource(JDKS)
  void keepsWhatArrivedFromAJvmThatDiesHalfway(Jdk jdk) throws IOException {
    // Before its second dump, and before the last command of all.
    for (String fatal : List.of("Thread.print -l", "Compiler.queue")) {
      try (var jvm = ChildJvm.ready(jdk, List.of(), MonitorDeadlock.class)) {
        Subject real = Inspected.subject(jvm.pid());
        var asked = new HashSet<String>();
        Diagnostics dying =
            (command, patience) -> {
              if (!asked.add(command) && command.equals(fatal)) {
                jvm.close();
              }
              return real.diagnostics().run(command, patience);
            };

        Inspected inspected =
            Inspected.of(new Subject(real.pid(), "Shop", dying, real.process()), 2, folder);

        assertThat(inspected.report().partial()).as(fatal).isTrue();
        assertThat(inspected.gaps()).containsOnly("JvmEnded");
        assertThat(inspected.findings(FindingKind.DEADLOCK)).hasSize(1);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"NO_LISTENER", "NO_ANSWER"})
  void catchesUpWithAJvmThatIsLateInTheFirstRound(Obstacle late) throws IOException {
    try (var jvm = ChildJvm.ready(Jdk.current(), List.of(), MonitorDeadlock.class)) {
      Subject real = Inspected.subject(jvm.pid());
      var first = new AtomicBoolean(true);
      Diagnostics slow =
          (command, patience) -> {
            InputStream reply = real.diagnostics().run(command, patience);
            if (first.getAndSet(false)) {
              reply.close();
              throw new Unreachable(late);
            }
            return reply;
          };

      Inspected inspected =
          Inspected.of(new Subject(real.pid(), "Shop", slow, real.process()), 3, folder);

      assertThat(inspected.report().dumps()).hasSize(2);
      assertThat(inspected.findings(FindingKind.DEADLOCK)).hasSize(1);
      assertThat(inspected.entries().keySet())
          .filteredOn(name -> name.contains("system-properties"))
          .hasSize(1);
      assertThat(jvm.output()).doesNotContain("Full thread dump");
    }
  }

  @ParameterizedTest
  @MethodSource(JDKS)
  void letsNoPlantedSecretIntoTheRecording(Jdk jdk) throws IOException {
    List<String> planted =
        List.of(
            "-Ddb.password=planted one -planted",
            "-Dapi.key=planted:2=ü",
            "-Dinnocent=planted:2=ü",
            "-Ddb.url=jdbc:postgresql://shop:planted3@db/orders",
            "-Dtls=-----BEGIN PRIVATE KEY-----\nplanted4\n-----END PRIVATE KEY-----",
            "-XX:OnOutOfMemoryError=true --token planted5");
    List<String> options = Crash.leaveLog(jdk, folder, planted, "--secret", "planted6");
    try (var jvm = ChildJvm.ready(jdk, options, Patient.class, "well", "--secret", "planted7")) {
      Map<String, String> entries = Inspected.of(jvm, 1, folder).entries();

      assertThat(
              entries.values().stream()
                  .flatMap(String::lines)
                  .filter(line -> line.contains("planted")))
          .isEmpty();
      for (String type : List.of("vm-info", "hs-err", "system-properties", "vm-command-line")) {
        assertThat(entries.keySet())
            .anyMatch(name -> name.contains(type) && entries.get(name).contains("password=***"));
      }
    }
  }

  /**
   * The dump is larger than the socket's buffer, so a JVM that wrote it while paused would stay so.
   */
  @ParameterizedTest
  @MethodSource(JDKS)
  void letsTheJvmRunWhileItsDumpIsNotRead(Jdk jdk) throws IOException {
    try (var jvm = ChildJvm.ready(jdk, List.of(), Patient.class, "crowded");
        InputStream reply =
            Inspected.subject(jvm.pid())
                .diagnostics()
                .run("Thread.print -l", Duration.ofMinutes(1))) {
      assertThat(reply.read()).isPositive();

      jvm.process().getOutputStream().write('?');
      jvm.process().getOutputStream().flush();
      jvm.awaitOutput(output -> output.contains("running"));

      assertThat(reply.readAllBytes()).hasSizeGreaterThan(1 << 19);
    }
  }

  @ParameterizedTest
  @MethodSource(JDKS)
  void fallsBackToTheSignalWhereAttachIsOff(Jdk jdk) throws IOException {
    try (var jvm =
        ChildJvm.ready(jdk, List.of("-XX:+DisableAttachMechanism"), Patient.class, "well")) {
      assertThat(Inspected.of(jvm, 1, folder).gaps())
          .containsExactly("PrintedToLog", "AttachDisabled");
      jvm.awaitOutput(output -> output.contains("Patient.main"));
    }
  }

  @Test
  void takesJsonDumpsOnlyOfAJvmThatHasVirtualThreads() throws IOException {
    Jdk jdk = Jdk.newest();
    assumeTrue(jdk.feature() >= 25 || "true".equals(System.getenv("CI")), "needs JDK 25");
    try (var with = ChildJvm.ready(jdk, List.of(), Deadlocks.class, "virtual");
        var without = ChildJvm.ready(jdk, List.of(), Idle.class)) {
      assertThat(Inspected.of(with, 1, folder).findings(FindingKind.DEADLOCK)).hasSize(1);
      Inspected inspected = Inspected.of(with, 3, folder);
      assertThat(inspected.findings(FindingKind.DEADLOCK)).hasSize(1);
      assertThat(inspected.entries().keySet())
          .filteredOn(name -> name.contains(Layout.JSON_DUMPS))
          .hasSize(3);
      assertThat(Inspected.of(without, 1, folder).entries().keySet())
          .noneMatch(name -> name.contains(Layout.JSON_DUMPS));
    }
  }

  @Test
  void takesNoJsonDumpWhileVirtualThreadsRunSinceThatCanCrashTheJvm() throws IOException {
    Jdk jdk = Jdk.newest();
    assumeTrue(jdk.feature() >= 25 || "true".equals(System.getenv("CI")), "needs JDK 25");
    try (var busy = ChildJvm.ready(jdk, List.of(), Carriers.class, "busy")) {
      Inspected inspected = Inspected.of(busy, 2, folder);

      assertThat(inspected.entries().keySet()).noneMatch(name -> name.contains(Layout.JSON_DUMPS));
      assertThat(inspected.gaps()).containsExactly("VirtualThreadsRunning");
      assertThat(inspected.report().dumps()).hasSize(2);
      assertThat(busy.process().isAlive()).isTrue();
    }
  }

  /** A shell stands in: it maps libraries with OpenJ9's names, and writes a javacore on SIGQUIT. */
  @Test
  void collectsMasksAndRemovesTheJavacoreOfOpenJ9() throws IOException {
    assumeTrue(
        Run.of("env", "--default-signal=QUIT", "true").exitCode() == 0
            || "true".equals(System.getenv("CI")),
        "needs GNU env");
    Path library = Jdk.current().home().resolve("lib/libsyslookup.so");
    Files.writeString(folder.resolve("template"), JAVACORE);
    Path older = Files.writeString(folder.resolve("javacore.20250101.090000.0.0001.txt"), JAVACORE);
    Process standIn =
        new ProcessBuilder(
                "env",
                "--default-signal=QUIT",
                "LD_PRELOAD=%s %s"
                    .formatted(
                        Files.copy(library, folder.resolve("libjvm.so")),
                        Files.copy(library, folder.resolve("libj9vm29.so"))),
                "sh",
                "-c",
                "trap 'cp template javacore.20260301.100000.$$.0002.txt' QUIT; echo READY; while :; do sleep 0.1; done")
            .directory(folder.toFile())
            .start();
    try {
      assertThat(standIn.inputReader(UTF_8).readLine()).isEqualTo(ChildJvm.READY);

      Inspected inspected = Inspected.of(Inspected.subject(standIn.pid()), 1, folder);

      assertThat(inspected.report().dumps())
          .extracting(JvmReport.Dump::threadCount)
          .containsExactly(1);
      assertThat(inspected.gaps()).containsExactly("OpenJ9");
      assertThat(String.join("", inspected.entries().values())).contains("DB_PASSWORD=***");
      assertThat(folder).isDirectoryNotContaining("glob:**0002.txt");
      assertThat(older).exists();
    } finally {
      standIn.destroyForcibly();
    }
  }
}
