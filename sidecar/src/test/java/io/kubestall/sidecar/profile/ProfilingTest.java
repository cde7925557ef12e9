package io.kubestall.sidecar.profile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.kubestall.recording.Secrets;
import io.kubestall.sidecar.collect.Plan;
import io.kubestall.sidecar.process.JvmProcess;
import io.kubestall.testkit.ChildJvm;
import io.kubestall.testkit.Jdk;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@EnabledOnOs(OS.LINUX)
final class ProfilingTest {
  private static final Duration BRIEF = Duration.ofMillis(700);
  private static final String SAMPLE = "jdk.ExecutionSample";
  private static final String JDKS = "io.kubestall.testkit.Jdk#installed";

  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource(JDKS)
  void takesEveryEventInTurnWithOneCopyOfTheLibrary(Jdk jdk) throws IOException {
    Map<ProfileEvent, String> types =
        Map.of(
            ProfileEvent.CPU, SAMPLE,
            ProfileEvent.ITIMER, SAMPLE,
            ProfileEvent.WALL, "profiler.WallClockSample",
            ProfileEvent.ALLOC, "jdk.ObjectAllocation.*",
            ProfileEvent.LOCK, "jdk.JavaMonitorEnter");
    try (ChildJvm jvm = busy(jdk, "-XX:+EnableDynamicAgentLoading")) {
      for (ProfileEvent event : ProfileEvent.values()) {
        Taken taken = Taken.from(jvm, new Profiling(brief(event), null), folder);

        assertThat(taken.missing()).isEmpty();
        assertThat(taken.description()).contains("event=" + event.label(), "async-profiler");
        assertThat(taken.methods(types.getOrDefault(event, ""))).as(event.label()).contains("work");
      }
      assertThat(copies(jvm)).isOne();
      assertThat(jvm.output().strip()).isEqualTo(ChildJvm.READY);
      assertThat(Path.of("/tmp/.kubestall-libasyncProfiler-" + jvm.pid() + ".so")).doesNotExist();
    }
  }

  @ParameterizedTest
  @MethodSource(JDKS)
  void fallsBackToJfrAndKeepsSecretsOutOfBothFiles(Jdk jdk) throws IOException {
    try (ChildJvm jvm = busy(jdk, "-XX:-EnableDynamicAgentLoading", "-Dnote=plain-value")) {
      Taken taken = Taken.from(jvm, new Profiling(brief(ProfileEvent.CPU), BRIEF), folder);

      assertThat(taken.missing()).containsExactly("AsyncProfiler:LibraryNotLoaded");
      assertThat(taken.description()).contains("engine=JFR");
      assertThat(taken.methods(SAMPLE)).contains("compute");
      for (String name : List.of("profile.jfr", "flight.jfr")) {
        assertThat(Files.readString(taken.file(name), ISO_8859_1).contains("plain-value"))
            .isFalse();
      }
      assertThat(jvm.jcmd("JFR.check")).contains("No available recordings");
    }
  }

  @ParameterizedTest
  @MethodSource(JDKS)
  void leavesARunningRecordingAloneAndMasksWhatThatOneTurnsOn(Jdk jdk) throws IOException {
    Path options = Files.writeString(folder.resolve("options"), "-Dapi.token=planted-in-file");
    try (ChildJvm jvm =
        busy(
            jdk,
            "-XX:StartFlightRecording=name=theirs",
            "-Ddb.password=planted-in-line",
            "@" + options)) {
      Taken taken = Taken.from(jvm, new Profiling(brief(ProfileEvent.CPU), BRIEF), folder);

      assertThat(taken.missing()).isEmpty();
      assertThat(taken.events("flight.jfr", "jdk.InitialSystemProperty"))
          .extracting(event -> event.getString("key") + "=" + event.getString("value"))
          .contains("db.password=***************", "api.token=***************");
      for (String name : List.of("profile.jfr", "flight.jfr")) {
        assertThat(Files.readString(taken.file(name), ISO_8859_1).contains("planted-in")).isFalse();
      }
      assertThat(jvm.jcmd("JFR.check"))
          .containsPattern("theirs.*running")
          .doesNotContain("kubestall-");
    }
  }

  @Test
  void leavesAnotherCopyOfTheProfilerRunning() throws IOException {
    Path theirs = folder.resolve("libasyncProfiler.so");
    String processor = System.getProperty("os.arch").equals("amd64") ? "x64" : "arm64";
    try (InputStream packed =
        getClass().getResourceAsStream("/linux-" + processor + "/libasyncProfiler.so")) {
      Files.copy(packed, theirs);
    }
    try (ChildJvm jvm = busy(Jdk.current(), "-agentpath:" + theirs + "=start,event=itimer")) {
      Taken taken = Taken.from(jvm, new Profiling(brief(ProfileEvent.CPU), null), folder);

      assertThat(taken.missing()).containsExactly("AsyncProfiler:OtherProfiler");
      assertThat(taken.methods(SAMPLE)).contains("compute");
      assertThat(copies(jvm)).isOne();
      Path status = folder.resolve("status");
      jvm.jcmd("JVMTI.agent_load", theirs.toString(), "\"status,file=" + status + "\"");
      assertThat(status).content().contains("is running");
    }
  }

  @Test
  void leavesAnotherCollectorsProfileRunning() throws IOException {
    var lasting = new Profile(ProfileEvent.CPU, Duration.ofMinutes(2), Duration.ofMillis(10));
    try (ChildJvm jvm = busy(Jdk.current());
        Capture first = AsyncProfiler.start(JvmProcess.of(jvm.pid()).orElseThrow(), lasting)) {
      for (int attempt = 0; attempt < 2; attempt++) {
        Taken taken = Taken.from(jvm, new Profiling(brief(ProfileEvent.ALLOC), null), folder);

        assertThat(taken.missing()).containsExactly("AsyncProfiler:ProfilerBusy");
      }
      try (InputStream file = first.finish()) {
        assertThat(file.readNBytes(3)).asString().isEqualTo("FLR");
      }
    }
  }

  @Test
  void bothStopByThemselvesAndALateStopSparesTheNextProfile() throws IOException {
    try (ChildJvm jvm = busy(Jdk.current())) {
      JvmProcess process = JvmProcess.of(jvm.pid()).orElseThrow();
      var lasting = new Profile(ProfileEvent.CPU, Duration.ofMinutes(2), Duration.ofMillis(10));
      try (Capture flight = FlightRecorder.start(process, BRIEF);
          Capture abandoned = AsyncProfiler.start(process, brief(ProfileEvent.CPU));
          Capture next =
              await()
                  .atMost(Duration.ofMinutes(1))
                  .ignoreException(Refusal.class)
                  .until(() -> AsyncProfiler.start(process, lasting), Objects::nonNull)) {
        abandoned.finish().close();

        assertThatThrownBy(() -> AsyncProfiler.start(process, lasting))
            .hasMessageContaining("another profile");
        assertThat(next.full()).isFalse();
        await()
            .atMost(Duration.ofMinutes(1))
            .until(() -> jvm.jcmd("JFR.check").contains("No available"));
        try (InputStream file = flight.finish()) {
          assertThat(file.readNBytes(3)).asString().isEqualTo("FLR");
        }
      }
    }
  }

  @Test
  void aJvmWithoutJfrStillGivesAProfile() throws IOException {
    try (ChildJvm jvm = busy(Jdk.current(), "-XX:-FlightRecorder")) {
      Taken taken = Taken.from(jvm, new Profiling(brief(ProfileEvent.CPU), BRIEF), folder);

      assertThat(taken.missing()).containsExactly("FlightRecording:NoFlightRecorder");
      assertThat(taken.methods(SAMPLE)).contains("compute");
    }
  }

  @Test
  void endsWithinTheTimeLimit() throws IOException {
    var hour = new Profile(ProfileEvent.CPU, Duration.ofHours(1), Duration.ofMillis(10));
    var plan =
        new Plan(
            1,
            Duration.ZERO,
            Duration.ofSeconds(6),
            Secrets.standard(),
            List.of(new Profiling(hour, null)));
    try (ChildJvm jvm = busy(Jdk.current())) {
      assertThat(Taken.from(jvm, plan, folder).missing())
          .containsAnyOf("Profile:Shortened", "Profile:OutOfTime");
    }
  }

  @Test
  void refusesWhereMemoryOrDiskIsShort() throws Refusal {
    Headroom.ASYNC_PROFILER.require(OptionalLong.empty(), 1L << 30);
    Headroom.ASYNC_PROFILER.require(OptionalLong.of(48 << 20), 16 << 20);

    assertThatThrownBy(() -> Headroom.ASYNC_PROFILER.require(OptionalLong.of(47 << 20), 1L << 30))
        .hasMessage("async-profiler needs 48 MiB of memory, and 47 MiB are to spare");
    assertThatThrownBy(() -> Headroom.FLIGHT_RECORDER.require(OptionalLong.empty(), 1 << 20))
        .hasMessageContaining("32 MiB in /tmp");
  }

  private static Profile brief(ProfileEvent event) {
    return new Profile(event, BRIEF, Duration.ofMillis(2));
  }

  private static ChildJvm busy(Jdk jdk, String... options) {
    var all = new ArrayList<>(List.of("-Xmx64m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
    all.addAll(List.of(options));
    return ChildJvm.ready(jdk, all, Busy.class);
  }

  private static long copies(ChildJvm jvm) throws IOException {
    return Files.readAllLines(Path.of("/proc/" + jvm.pid() + "/maps")).stream()
        .filter(line -> line.contains("libasyncProfiler") && line.contains(" r-xp "))
        .count();
  }
}
