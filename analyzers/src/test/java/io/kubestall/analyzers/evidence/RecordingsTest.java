package io.kubestall.analyzers.evidence;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.analyzers.Analysis;
import io.kubestall.analyzers.Sealing;
import io.kubestall.analyzers.report.JvmReport;
import io.kubestall.analyzers.report.Verdict;
import io.kubestall.analyzers.rules.Cause;
import io.kubestall.analyzers.threads.Sighting;
import io.kubestall.recording.Layout;
import io.kubestall.recording.MissingEvidence;
import io.kubestall.recording.Recording;
import io.kubestall.testkit.Project;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordingsTest {
  /** Made by release 0.1.0. It is never made again: recordings that users keep must still open. */
  private static final Path VERSION_1 =
      Project.file("analyzers/src/test/resources/recording-v1.zip");

  @TempDir Path folder;

  @Test
  void opensFormatVersionOneWhole() throws IOException {
    JvmEvidence jvm = Recordings.load(VERSION_1).get(0);

    assertThat(jvm.partial()).isFalse();
    assertThat(jvm.missing()).isEmpty();
    assertThat(jvm.dumps()).hasSize(2);
    for (String type :
        List.of(Layout.CGROUP, Layout.OS_THREADS, Layout.PERF_COUNTERS, Layout.PROCESSES)) {
      assertThat(jvm.samples().of(type)).as(type).hasSize(2);
    }
    assertThat(jvm.samples().of("vm-command-line").get(0).text()).contains("-Ddb.password=***");
    assertThat(Analysis.analyze(List.of(jvm)).cause().orElseThrow().culprits())
        .containsExactly("transfer-1", "transfer-2");
  }

  @Test
  void replaysFormatVersionOneWithTheSameCauseAndAPage() throws IOException {
    Sealing.Sealed replayed = Sealing.report(Files.copy(VERSION_1, folder.resolve("old.zip")));

    JvmReport report = replayed.report().worst();
    assertThat(report.verdict()).isEqualTo(Verdict.STALLED);
    assertThat(report.partial()).isFalse();
    assertThat(report.missingEvidence()).as("evidence that it predates is no gap").isEmpty();
    assertThat(replayed.diagnoses().get(0).deadlocks())
        .flatMap(Cause::culprits)
        .map(Sighting::name)
        .containsExactly("transfer-1", "transfer-2");
    try (Recording recording = Recording.open(folder.resolve("old.zip"))) {
      assertThat(recording.text(recording.entry(Layout.REPORT_HTML).orElseThrow(), 1 << 20))
          .contains("Stalled (Deadlock)", "transfer-1");
    }
  }

  @Test
  void judgesACutRecordingByWhatArrived() throws IOException {
    byte[] whole = Files.readAllBytes(VERSION_1);
    int secondRound = new String(whole, ISO_8859_1).indexOf("cgroup/001");
    Path cut = Files.write(folder.resolve("cut.zip"), Arrays.copyOf(whole, secondRound));

    JvmReport report = Analysis.analyze(Recordings.load(cut)).jvms().get(0);

    assertThat(report.partial()).isTrue();
    assertThat(report.dumps()).hasSize(1);
    assertThat(report.verdict()).isEqualTo(Verdict.STALLED);
  }

  @Test
  void losesOnlyTheEntryThatIsDamaged() throws IOException {
    byte[] bytes = Files.readAllBytes(VERSION_1);
    bytes[new String(bytes, ISO_8859_1).indexOf("thread-dumps/000") + 500] ^= 0x55;

    JvmEvidence jvm = Recordings.load(Files.write(folder.resolve("damaged.zip"), bytes)).get(0);

    assertThat(jvm.partial()).isTrue();
    assertThat(jvm.missing()).extracting(MissingEvidence::reason).containsExactly("Unreadable");
    assertThat(jvm.dumps()).hasSize(1);
  }

  @Test
  void readsWhatJstallKeepsInItsIndexAndDropsThePidLine() throws IOException {
    Path zip = folder.resolve("jstall.zip");
    try (FileSystem inside = FileSystems.newFileSystem(zip, Map.of("create", true))) {
      Files.writeString(
          inside.getPath("metadata.json"),
          "{\"jvms\":[{\"pid\":87,\"mainClass\":\"X\",\"vmUptime\":\"87:\\n3.137 s\\n\"}]}");
      Files.writeString(
          Files.createDirectories(inside.getPath("87/VM_vitals")).resolve("data.txt"), "87:\n");
    }

    JvmEvidence jvm = Recordings.load(zip).get(0);

    assertThat(jvm.partial()).isFalse();
    assertThat(jvm.samples().of("vm-uptime")).containsExactly(new Sample(null, "3.137 s\n"));
    assertThat(jvm.samples().of("VM_vitals")).isEmpty();
  }
}
