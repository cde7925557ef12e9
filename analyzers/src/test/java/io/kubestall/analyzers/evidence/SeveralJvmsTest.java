package io.kubestall.analyzers.evidence;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kubestall.analyzers.Analysis;
import io.kubestall.analyzers.report.JvmReport;
import io.kubestall.analyzers.report.Verdict;
import io.kubestall.recording.MissingEvidence;
import io.kubestall.recording.Recording;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SeveralJvmsTest {
  private static final String STALLED = Tills.Of.DEADLOCK.hotSpot();
  private static final String IDLE = Tills.Of.IDLE.hotSpot();

  @TempDir Path folder;

  @Test
  void aLaterIdleDumpHidesNoDeadlock() {
    assertStalledAndHealthy(Inputs.load(STALLED + IDLE));
    assertStalledAndHealthy(Inputs.load(withoutPids(STALLED + IDLE)));
    assertStalledAndHealthy(
        Inputs.load(Tills.Of.DEADLOCK.dropwizard() + Tills.Of.IDLE.dropwizard()));
  }

  @Test
  void tellsJvmsApartWhoseThreadsHaveTheSameIdsAsInContainers() {
    String alike =
        withoutPids(Tills.Of.QUEUE.hotSpot() + IDLE)
            .replaceAll("nid=\\w+", "nid=7")
            .replaceAll(" \\[\\d+\\] ", " ");

    assertThat(Inputs.load(alike)).hasSize(2);
  }

  @Test
  void putsEachDumpWithItsOwnJvm() {
    List<JvmEvidence> jvms =
        Inputs.load(STALLED + IDLE + Tills.Of.DEADLOCK.again() + Tills.Of.IDLE.again());

    assertThat(jvms).extracting(jvm -> jvm.dumps().size()).containsExactly(2, 2);
    assertThat(jvms).extracting(JvmEvidence::name).containsExactly("input, JVM 1", "input, JVM 2");
    assertThat(jvms.get(0).pid()).hasToString(STALLED.substring(0, STALLED.indexOf(':')));
  }

  @ParameterizedTest
  @EnumSource(names = {"KUBECTL", "STERN", "COMPOSE", "LOGCLI", "JOURNAL"})
  void takesApartLogsThatAToolHasMerged(Pipeline tool) {
    String log =
        Inputs.interleave(tool.apply(STALLED, "shop-a"), tool.apply("\n\n\n" + IDLE, "shop-b"));

    for (boolean newestFirst : List.of(false, true)) {
      List<JvmEvidence> jvms = Inputs.load(Store.TEXT.export(Store.lines("", log), newestFirst));
      assertStalledAndHealthy(jvms);
      assertThat(jvms.get(0).name()).startsWith("shop-a");
    }
  }

  @ParameterizedTest
  @EnumSource(
      names = {"TEXT", "SAVED_PAGE", "PAGE_OF_ROWS", "LIST_OF_LINES"},
      mode = EnumSource.Mode.EXCLUDE)
  void takesApartThePodsOfAnExport(Store store) {
    var lines = new ArrayList<>(Store.lines("shop-a", STALLED));
    List<Store.Line> other = Store.lines("shop-b", IDLE);
    for (int i = 0; i < other.size(); i++) {
      lines.add(Math.min(lines.size(), 2 * i + 3), other.get(i));
    }

    assertStalledAndHealthy(Inputs.load(store.export(lines, true)));
  }

  @Test
  void refusesDumpsThatAreMixedWithNoSignOfWhoseLineIsWhose() {
    assertThatThrownBy(() -> Inputs.load(Inputs.interleave(Tills.Of.QUEUE.hotSpot(), IDLE)))
        .hasMessageContaining("mixed with another JVM's");
  }

  @Test
  void takesApartTwoProcessesOfOneNameInAJournal() {
    String other = Pipeline.JOURNAL.apply(IDLE, "node").replace("java[77]", "java[78]");

    assertStalledAndHealthy(
        Inputs.load(Inputs.interleave(Pipeline.JOURNAL.apply(STALLED, "node"), other)));
  }

  @Test
  void readsFilesFoldersAndArchivesAlike() throws IOException {
    Map<String, byte[]> files =
        Map.of(
            "a/dump.txt",
            STALLED.getBytes(UTF_8),
            "b/dump.txt",
            IDLE.getBytes(UTF_8),
            "b/app.log",
            new byte[] {'x'});
    Path incident = folder.resolve("incident");
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      Files.createDirectories(incident.resolve(file.getKey()).getParent());
      Files.write(incident.resolve(file.getKey()), file.getValue());
    }

    assertStalledAndHealthy(DumpFiles.loadAll(List.of(incident)));
    assertStalledAndHealthy(
        DumpFiles.loadAll(List.of(incident.resolve("a/dump.txt"), incident.resolve("b/dump.txt"))));
    assertStalledAndHealthy(
        DumpFiles.loadAll(List.of(Files.write(folder.resolve("z"), Inputs.zip(files)))));
    assertStalledAndHealthy(Inputs.load(Inputs.tarGz(Map.of("inner.zip", Inputs.zip(files)))));
  }

  @Test
  void aCopyOfADumpCountsOnce() throws IOException {
    Files.writeString(folder.resolve("dump.txt"), IDLE);
    Files.writeString(folder.resolve("dump (copy).txt"), IDLE);

    assertThat(DumpFiles.loadAll(List.of(folder)).get(0).dumps()).hasSize(1);
  }

  @Test
  void aFileInAFolderThatLooksLikeADumpAndIsNotReadRulesOutHealthy() throws IOException {
    Files.writeString(folder.resolve("good.txt"), IDLE);
    Files.writeString(
        folder.resolve("odd.txt"), STALLED.replace("\"", "").replace("Found one", ""));

    JvmReport jvm = Analysis.analyze(DumpFiles.loadAll(List.of(folder))).jvms().get(0);

    assertThat(jvm.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(jvm.missingEvidence()).anyMatch(gap -> gap.message().contains("odd.txt"));
  }

  @Test
  void anUnpackedRecordingIsReadAsThePackedOne() throws IOException {
    Path zip = Path.of("src/test/resources/recording-v1.zip");
    try (Recording recording = Recording.open(zip)) {
      recording.extract(folder);
    }

    assertThat(Analysis.analyze(DumpFiles.loadAll(List.of(folder))))
        .isEqualTo(Analysis.analyze(Recordings.load(zip)));
  }

  @Test
  void theLoaderOfOneJvmSaysWhenItWasGivenTwo() throws IOException {
    JvmEvidence merged =
        DumpFiles.load("input", new ByteArrayInputStream((STALLED + IDLE).getBytes(UTF_8)));

    assertThat(merged.dumps()).hasSize(2);
    assertThat(merged.missing())
        .extracting(MissingEvidence::message)
        .containsExactly("2 JVMs were taken for one");
  }

  private static String withoutPids(String dumps) {
    return dumps.replaceAll("(?m)^\\d+:\n", "");
  }

  private static void assertStalledAndHealthy(List<JvmEvidence> jvms) {
    assertThat(Analysis.analyze(jvms).jvms())
        .extracting(JvmReport::verdict)
        .containsExactlyInAnyOrder(Verdict.STALLED, Verdict.HEALTHY);
    assertThat(jvms).flatExtracting(JvmEvidence::missing).isEmpty();
  }
}
