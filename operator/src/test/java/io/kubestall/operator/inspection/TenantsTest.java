package io.kubestall.operator.inspection;

import static io.kubestall.operator.fake.FakeNamespace.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.api.Condition;
import io.kubestall.api.InspectionStatus;
import io.kubestall.operator.OperatorTest;
import io.kubestall.operator.fake.FakeNamespace;
import io.kubestall.recording.Layout;
import io.kubestall.recording.RecordingWriter;
import java.util.Base64;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What one namespace can take from another. */
class TenantsTest extends OperatorTest {
  private final FakeNamespace hog = cluster.namespace("hog");

  @Test
  void oneNamespacesLongInspectionOf16PodsKeepsNoOtherFromItsVerdict() {
    startOperator();
    cluster.kubelet.onExec(
        exec -> {
          if (exec.place().namespace().equals("hog")) {
            exec.hang();
          } else {
            exec.collect();
          }
        });
    IntStream.range(0, 16).forEach(pod -> hog.run("pod-" + pod, "idle"));
    shop.run("app", "deadlock");
    hog.submit("{target: {selector: {matchLabels: {app: shop}}, maxPods: 16}, timeout: 2h}");
    eventually(cluster.kubelet::execs, execs -> execs.size() >= 10);

    assertDeadlock(shop.inspect(APP));
  }

  @Test
  void aFullVolumeCostsTheNamespaceThatFilledItItsOldestRecordings() {
    startOperator("storage: {volumeSize: 4M}");
    shop.run("app", "deadlock");
    hog.run("app", "idle");
    shop.inspect(APP);
    cluster.kubelet.onExec(
        exec -> {
          RecordingWriter recording = exec.begin("idle");
          var noise = new byte[850_000];
          new Random(1).nextBytes(noise);
          recording.add(
              Layout.single("7", "filler"), Base64.getMimeEncoder().encodeToString(noise));
          recording.finish(true);
        });

    IntStream.range(0, 4).forEach(each -> hog.inspect(APP));

    InspectionStatus oldest =
        hog.awaitStatus(
            "inspection-1", status -> reason(status, Condition.RECORDING_STORED).equals("Evicted"));
    assertThat(only(oldest).verdict()).isNotNull();
    assertThat(only(oldest).recording()).isNull();
    assertThat(only(shop.finished("inspection-1")).recording()).isNotNull();
    assertThat(only(hog.finished("inspection-4")).recording()).isNotNull();
  }
}
