package io.kubestall.cluster;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.api.InspectionStatus;
import io.kubestall.api.StallInspection;
import io.kubestall.api.TargetStatus;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The demo's three services. FollowCheck has the other shapes. */
class FollowIT extends SystemTest {
  @Test
  void theFrontsStallIsFollowedToTheDeadlockTwoPodsOn() {
    Cluster.install();
    apply("three-services.yaml");
    space.ready("shoppers");
    new Shop(space).awaitStuck();

    apply("inspection-that-follows.yaml");
    InspectionStatus status = space.finished("front");

    assertThat(status.path())
        .as(status.toString())
        .containsExactly("front-0", "orders-0", "stock-0");
    assertThat(status.cause()).isEqualTo("Deadlock");
    assertThat(status.summary())
        .matches(
            "stock-0: .* wait on each other at Stock.move.*; orders-0 and front-0 wait behind it");
    assertThat(space.inspection("front").get().getMetadata().getLabels())
        .containsEntry(StallInspection.FINGERPRINT_LABEL, requireNonNull(status.fingerprint()));
    TargetStatus front =
        status.targets().stream()
            .filter(it -> it.pod().equals("front-0"))
            .findFirst()
            .orElseThrow();
    assertThat(front.findings().get(0).peer())
        .extracting("service", "namespace", "pod", "state")
        .containsExactly("orders", space.name(), "orders-0", "Silent");
    Path zip = Cluster.download(requireNonNull(front.recording()), folder);
    assertThat(kubestall("status", zip.toString()).out())
        .contains(front.findings().get(0).summary(), "Service orders (pod orders-0)");
  }
}
