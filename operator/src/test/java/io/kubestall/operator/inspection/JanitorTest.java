package io.kubestall.operator.inspection;

import static io.kubestall.operator.fake.FakeNamespace.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.Event;
import io.kubestall.api.Condition;
import io.kubestall.api.InspectionStatus;
import io.kubestall.operator.OperatorTest;
import io.kubestall.operator.fake.FakeExec;
import io.kubestall.s3server.S3Server;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Uploads and retention, against a real S3 server. */
class JanitorTest extends OperatorTest {
  @TempDir Path objects;
  @TempDir Path keys;
  @AutoClose S3Server bucket;

  @BeforeEach
  void start() throws Exception {
    bucket = S3Server.onLoopback(objects);
    Files.writeString(keys.resolve("accessKey"), S3Server.ACCESS_KEY);
    Files.writeString(keys.resolve("secretKey"), S3Server.SECRET_KEY);
    shop.run("app", "deadlock");
  }

  @Test
  void aRefusedUploadKeepsTheVerdictAndIsMadeOnceTheKeysAreRight() throws IOException {
    Files.writeString(keys.resolve("secretKey"), "wrong");
    startWith(bucket.endpoint().toString(), S3Server.BUCKET);
    InspectionStatus before = inspectUnstored("StorageAccessDenied");

    Files.writeString(keys.resolve("secretKey"), S3Server.SECRET_KEY);

    assertUploadedLater(before);
  }

  @Test
  void aRecordingWaitsForABucketThatIsMissingAcrossARestart() {
    startWith(bucket.endpoint().toString(), "misspelt");
    InspectionStatus before = inspectUnstored("BucketNotFound");

    startWith(bucket.endpoint().toString(), S3Server.BUCKET);

    assertUploadedLater(before);
  }

  @Test
  void aStoreThatHangsHoldsUpNoVerdictPastTheTimeout() throws IOException {
    InspectionStatus before;
    try (var silent = new ServerSocket(0, 8, InetAddress.getLoopbackAddress())) {
      silent.setSoTimeout(60_000);
      startWith("http://127.0.0.1:" + silent.getLocalPort(), S3Server.BUCKET);
      String name = shop.submit(APP);
      try (var upload = silent.accept()) {
        pass(Duration.ofMinutes(6));
        before = shop.finished(name);
      }
    }
    assertDeadlock(before);
    assertThat(reason(before, Condition.RECORDING_STORED)).isEqualTo("StorageUnreachable");

    startWith(bucket.endpoint().toString(), S3Server.BUCKET);

    assertUploadedLater(before);
  }

  @Test
  void expiryAndDeletionRemoveTheRecordingAlsoInMidFlight() {
    startWith(bucket.endpoint().toString(), S3Server.BUCKET);
    shop.inspect("{target: {pod: app}, ttlAfterFinished: 1h}");
    shop.inspect(APP);
    assertThat(zips(objects)).hasSize(2);

    eventually(
        () -> {
          pass(Duration.ofMinutes(10));
          return shop.inspections();
        },
        left -> left.size() == 1);
    eventually(() -> zips(objects), left -> left.size() == 1);
    cluster.kubelet.onExec(FakeExec::hang);
    String unfinished = shop.submit(APP);
    eventually(cluster.kubelet::execs, execs -> execs.size() == 3);
    shop.inspection("inspection-2").delete();
    shop.inspection(unfinished).delete();

    eventually(() -> zips(objects), List::isEmpty);
    eventually(() -> Files.exists(volume.resolve("recordings/shop")), exists -> !exists);
    cluster.kubelet.onExec(FakeExec::collect);
    assertDeadlock(shop.inspect(APP));
  }

  private InspectionStatus inspectUnstored(String reason) {
    InspectionStatus status = shop.inspect(APP);
    assertDeadlock(status);
    assertThat(reason(status, Condition.RECORDING_STORED)).isEqualTo(reason);
    assertThat(only(status).recording().uploadFailure().remedy()).contains("storage.s3.");
    assertThat(cluster.client.v1().events().inNamespace("shop").list().getItems())
        .extracting(Event::getReason)
        .contains(reason);
    assertThat(zips(volume)).hasSize(1);
    return status;
  }

  private void assertUploadedLater(InspectionStatus before) {
    InspectionStatus after =
        shop.awaitStatus(
            "inspection-1", status -> reason(status, Condition.RECORDING_STORED).equals("Stored"));
    assertThat(only(after).findings()).isEqualTo(only(before).findings());
    assertThat(only(after).recording().sha256()).isEqualTo(only(before).recording().sha256());
    assertThat(zips(objects))
        .extracting(file -> file.toFile().length())
        .containsExactly(only(before).recording().sizeBytes());
    eventually(() -> zips(volume), List::isEmpty);
  }

  private void startWith(String endpoint, String name) {
    startOperator(
        "storage: {s3: {endpoint: '%s', region: us-east-1, bucket: %s, prefix: '', pathStyle: true, encryption: None, kmsKeyId: '', keys: '%s'}}"
            .formatted(endpoint, name, keys));
  }

  /** Folders may go while they are read, which Files.walk does not bear. */
  private static List<Path> zips(Path path) {
    String[] names = path.toFile().list();
    if (names == null) {
      return path.toString().endsWith(".zip") ? List.of(path) : List.of();
    }
    return Stream.of(names).flatMap(name -> zips(path.resolve(name)).stream()).toList();
  }
}
