package io.kubestall.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.kubestall.api.Condition;
import io.kubestall.api.InspectionStatus;
import io.kubestall.api.Phase;
import io.kubestall.api.StallInspection;
import io.kubestall.api.TargetStatus;
import io.kubestall.testkit.Jdk;
import io.kubestall.testkit.Project;
import io.kubestall.testkit.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipFile;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** What the system tests share: a namespace each, and the checks that most of them make. */
@ExtendWith(OperatorLog.class)
abstract class SystemTest {
  static {
    // The library's ten seconds are too few on a busy machine.
    Awaitility.setDefaultTimeout(Space.PATIENCE);
  }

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

  void apply(String example) {
    Cluster.script(
            "apply", List.of(space.name(), Project.file("deploy/examples/" + example).toString()))
        .succeeded();
  }

  /** Starts an inspection of so many dumps, and returns once its first has reached the operator. */
  static String midway(Space space, int dumps) {
    String inspection =
        space.submit("{target: {pod: app}, threadDumps: {count: " + dumps + ", interval: 1s}}");
    String streams =
        "/proc/*/root/var/lib/kubestall/recordings/"
            + space.name()
            + "/"
            + inspection
            + "/*/app/stream";
    await()
        .pollInterval(Duration.ofMillis(300))
        .until(
            () -> LabNode.run("sh", "-c", "grep -qs thread-dumps/001 " + streams).exitCode() == 0);
    return inspection;
  }

  /**
   * The requests that the webhook receiver has had about an inspection, each split into its six
   * fields.
   */
  static List<List<String>> told(StallInspection inspection, String path) {
    return Cluster.client()
        .pods()
        .inNamespace(Cluster.HOME)
        .withName("sink")
        .getLog()
        .lines()
        .map(line -> List.of(line.split(" ", 6)))
        .filter(
            fields ->
                fields.get(0).equals(path)
                    && fields.get(2).equals(inspection.getMetadata().getUid()))
        .toList();
  }

  static boolean holds(InspectionStatus status, String type) {
    return status.condition(type).filter(Condition::holds).isPresent();
  }

  /** The file of a request for an inspection's recording. */
  String downloadRequest(String inspection) throws IOException {
    String yaml =
        "apiVersion: kubestall.io/v1alpha1\nkind: RecordingDownload\nmetadata: {name: %s}\nspec: {inspection: %<s}\n"
            .formatted(inspection);
    return Files.writeString(folder.resolve("request.yaml"), yaml).toString();
  }

  String downloadPath(Account account, String inspection) throws IOException {
    account.kubectl("create", "-f", downloadRequest(inspection)).succeeded();
    return account
        .kubectl(
            "wait",
            "recordingdownload/" + inspection,
            "--for=jsonpath={.status.path}",
            "-o",
            "jsonpath={.status.path}")
        .succeeded();
  }

  byte[] fetch(Account account, String path) throws IOException {
    Path zip = folder.resolve("fetched.zip");
    Run.of(
            "sh",
            "-c",
            "\"$0\" kubectl --kubeconfig \"$1\" get --raw \"$2\" >\"$3\"",
            Project.file("e2e/cluster/cluster.sh").toString(),
            account.kubeconfig().toString(),
            path,
            zip.toString())
        .succeeded();
    return Files.readAllBytes(zip);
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
