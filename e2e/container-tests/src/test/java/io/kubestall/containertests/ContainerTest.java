package io.kubestall.containertests;

import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.analyzers.Sealing;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.JvmReport;
import io.kubestall.analyzers.report.Report;
import io.kubestall.recording.MissingEvidence;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** Starts containers, inspects one from another, and removes them all. */
abstract class ContainerTest {
  @TempDir Path folder;
  private final Deque<Box> boxes = new ArrayDeque<>();

  @AfterEach
  void removeContainers() {
    boxes.forEach(Box::stop);
  }

  Box start(Box box) {
    boxes.push(box);
    box.start();
    return box;
  }

  Box sidecar(Box target) {
    return start(Box.sidecarOf(target, 600).withoutCapabilities());
  }

  Box.Output collect(Box sidecar, Box target, int dumps, String... flags) throws Exception {
    var line = new ArrayList<>(List.of("/kubestall/sidecar", "collect", "--interval-ms", "1500"));
    line.addAll(List.of("--container-id", target.getContainerId(), "--dumps", "" + dumps));
    line.addAll(List.of(flags));
    return sidecar.exec(folder, line);
  }

  Report inspect(Box sidecar, Box target, int dumps, String... flags) throws Exception {
    Box.Output output = collect(sidecar, target, dumps, flags);
    assertThat(output.errors()).isEmpty();
    assertThat(output.exitCode()).isZero();
    assertThat(target.isRunning()).as("the target lives").isTrue();
    Report report = Sealing.seal(output.data(), recording());
    assertThat(report.jvms()).noneMatch(JvmReport::partial);
    return report;
  }

  /** The last inspection's. */
  Path recording() {
    return folder.resolve("recording.zip");
  }

  static void assertDeadlock(Report report, String... gaps) {
    assertThat(report.cause().map(Finding::kind))
        .as(report.summary())
        .contains(FindingKind.DEADLOCK);
    assertThat(gaps(report)).containsExactly(gaps);
  }

  static List<String> gaps(Report report) {
    return report.jvms().get(0).missingEvidence().stream().map(MissingEvidence::reason).toList();
  }

  static List<FindingKind> kinds(Report report) {
    return report.jvms().get(0).findings().stream().map(Finding::kind).toList();
  }
}
