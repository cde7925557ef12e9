package io.kubestall.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.kubestall.api.Condition;
import io.kubestall.api.InspectionStatus;
import io.kubestall.api.Phase;
import io.kubestall.api.TargetStatus;
import io.kubestall.testkit.Jdk;
import io.kubestall.testkit.Project;
import io.kubestall.testkit.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.io.TempDir;

/** What the system tests share: a namespace each, and the checks that most of them make. */
abstract class SystemTest {
  @AutoClose final Space space = new Space();
  @TempDir Path folder;

  static TargetStatus only(InspectionStatus status) {
    assertThat(status.targets()).as(status.summary()).hasSize(1);
    return status.targets().get(0);
  }

  static Condition condition(InspectionStatus status, String type) {
    return status.condition(type).orElseThrow();
  }

  /** The deadlock of the MonitorDeadlock scenario, with its threads and its line. */
  static void assertDeadlock(InspectionStatus status) {
    assertThat(status.phase()).as(status.toString()).isEqualTo(Phase.COMPLETED);
    assertThat(status.verdict()).as(status.toString()).isEqualTo("Stalled");
    assertThat(status.cause()).as(status.toString()).isEqualTo("Deadlock");
    TargetStatus.Finding top = status.targets().get(0).findings().get(0);
    assertThat(top.culprits()).containsExactlyInAnyOrder("transfer-1", "transfer-2");
    assertThat(top.location()).matches(".*Ledger\\.move\\(\\w+\\.java:\\d+\\)");
  }

  /** The deadlock was found, and the pod {@code app} never restarted. */
  void assertDeadlockUnharmed(InspectionStatus status) {
    assertDeadlock(status);
    assertThat(space.restarts("app")).isZero();
  }

  static void assertFailed(InspectionStatus status, String reason, String... words) {
    assertThat(status.phase()).as(status.toString()).isEqualTo(Phase.FAILED);
    assertThat(status.verdict()).isNull();
    assertThat(condition(status, Condition.FAILED))
        .extracting(Condition::status, Condition::reason)
        .as(status.summary())
        .containsExactly("True", reason);
    assertThat(condition(status, Condition.COMPLETE).status()).isEqualTo("False");
    assertThat(status.summary()).contains(words);
  }

  static void assumeLab() {
    assumeTrue(Cluster.isLab(), "needs to reach into the lab's node");
  }

  static Run kubestall(String... arguments) {
    var line =
        new ArrayList<>(
            List.of(
                Jdk.current().tool("java"),
                "-jar",
                Project.file("cli/target/kubestall.jar").toString()));
    line.addAll(List.of(arguments));
    return Run.of(new ProcessBuilder(line));
  }

  /** The entries of the recording in the bucket, as text by name. */
  Map<String, String> recorded(InspectionStatus status) throws IOException {
    var entries = new TreeMap<String, String>();
    try (var zip = new ZipFile(Cluster.download(only(status).recording(), folder).toFile())) {
      for (var entry : zip.stream().toList()) {
        entries.put(entry.getName(), new String(zip.getInputStream(entry).readAllBytes(), UTF_8));
      }
    }
    return entries;
  }

  static String sha256(byte[] bytes) throws NoSuchAlgorithmException {
    return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
  }
}
