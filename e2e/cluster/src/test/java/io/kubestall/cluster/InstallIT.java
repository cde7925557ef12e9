package io.kubestall.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.api.Condition;
import io.kubestall.api.InspectionStatus;
import io.kubestall.api.Phase;
import io.kubestall.api.TargetStatus;
import io.kubestall.testkit.Project;
import io.kubestall.testkit.Run;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each test installs the chart in its own way, so they take turns. */
@Execution(ExecutionMode.SAME_THREAD)
class InstallIT extends SystemTest {
  @Test
  void withNoValuesRecordingsStayOnTheOperatorsVolumeAndARestartLosesNothing() throws Exception {
    assumeLab();
    Cluster.installWith(List.of());
    space.start(Pods.running("MonitorDeadlock"));
    InspectionStatus before = space.inspectApp();
    String interrupted =
        space.submit("{target: {pod: app}, threadDumps: {count: 3, interval: 2s}}");
    space.awaitStatus(interrupted, status -> status.phase() == Phase.COLLECTING);

    Cluster.client().resource(Cluster.operator()).delete();

    assertDeadlockUnharmed(space.finished(interrupted));
    assertThat(space.sidecars("app")).hasSize(1);
    assertThat(space.finished("inspection-1")).isEqualTo(before);
    assertThat(condition(before, Condition.RECORDING_STORED).status()).isEqualTo("True");
    assertOnVolume(only(before).recording());
  }

  @ParameterizedTest
  @CsvSource({
    "storage.s3.bucket=misspelt,BucketNotFound",
    "storage.s3.secret.secretKeyKey=accessKey,StorageAccessDenied"
  })
  void aFailedUploadKeepsTheVerdictAndTheRecording(String setting, String reason) throws Exception {
    space.create(Pods.running("MonitorDeadlock"));
    Cluster.install(setting);
    space.ready("app");

    InspectionStatus status = space.inspectApp();

    assertDeadlock(status);
    assertThat(condition(status, Condition.RECORDING_STORED))
        .extracting(Condition::status, Condition::reason)
        .containsExactly("False", reason);
    assertThat(only(status).recording().uploadFailure().remedy()).contains("storage.s3.");
    assertThat(Cluster.kubectl("-n", space.name(), "get", "events").succeeded())
        .containsPattern("Warning +" + reason);
    assertOnVolume(only(status).recording());
  }

  @Test
  void aSidecarImageThatCannotBePulledFailsAtOnceAndIsAddedOnce() {
    space.create(Pods.running("Idle"));
    // Nothing listens on this port of the node.
    Cluster.install("sidecar.image=127.0.0.1:1/sidecar:none");
    space.ready("app");

    assertFailed(
        space.inspectApp(), "SidecarImagePullFailed", "127.0.0.1:1/sidecar:none", "sidecar.image");
    assertFailed(space.inspectApp(), "SidecarImagePullFailed", "127.0.0.1:1/sidecar:none");
    assertThat(space.sidecars("app")).hasSize(1);
    assertThat(space.restarts("app")).isZero();
  }

  @Test
  void anUnusedSidecarEndsAndAPodGetsOnlySoMany() {
    space.create(Pods.running("MonitorDeadlock"));
    Cluster.install("sidecar.idleSeconds=3", "sidecar.maxPerPod=2");
    space.ready("app");

    for (int sidecars = 1; sidecars <= 2; sidecars++) {
      assertDeadlockUnharmed(space.inspectApp());
      assertThat(space.sidecars("app")).hasSize(sidecars);
      space.awaitPod(
          "app",
          pod ->
              pod.getStatus().getEphemeralContainerStatuses().stream()
                  .allMatch(sidecar -> sidecar.getState().getTerminated() != null));
    }
    assertFailed(space.inspectApp(), "SidecarLimitReached", "2 sidecars", "sidecar.maxPerPod");
  }

  private void assertOnVolume(TargetStatus.Recording recording) throws Exception {
    assertThat(recording.location()).startsWith("file:///var/lib/kubestall/recordings/");
    // As docs/storage.md tells people to.
    Path zip = folder.resolve("copy.zip");
    Run.of(
            "sh",
            "-c",
            "\"$0\" kubectl -n kubestall exec deploy/kubestall -- cat \"$1\" >\"$2\"",
            Project.file("e2e/cluster/cluster.sh").toString(),
            URI.create(recording.location()).getPath(),
            zip.toString())
        .succeeded();
    assertThat(sha256(Files.readAllBytes(zip))).isEqualTo(recording.sha256());
  }
}
