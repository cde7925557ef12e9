package io.kubestall.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.PodBuilder;
import io.kubestall.api.InspectionStatus;
import io.kubestall.api.TargetStatus;
import java.time.Duration;
import java.time.Instant;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class SilentPeerIT extends SystemTest {
  private static final int CALLS = 12;

  @BeforeAll
  static void install() {
    Cluster.install();
  }

  @Test
  void aSpringBootPodWhoseGrpcPeerIsSilentIsStalledAtItsOwnLine() {
    String warehouse = serve("warehouse", 9090, "SilentWarehouse");
    String storefront = serve("app", 8080, "Storefront", "--warehouse=" + warehouse);
    Instant beforeTheCalls = Instant.now();
    String calls =
        "for i in $(busybox seq %d); do busybox wget -q -O- http://%s/stock/$i & done; wait";
    space.start(pod(Pods.shell("callers", calls.formatted(CALLS, storefront)).build()));
    await()
        .until(
            () ->
                space
                        .pod("warehouse")
                        .getLog()
                        .lines()
                        .filter(line -> line.startsWith("Asked"))
                        .count()
                    == CALLS);

    InspectionStatus status = space.inspect("{target: {pod: app}}");

    assertThat(status.verdict()).as(status.toString()).isEqualTo("Stalled");
    TargetStatus.Finding top = only(status).findings().get(0);
    assertThat(top.location()).matches(".*Storefront\\.stock\\(Storefront\\.java:\\d+\\)");
    assertThat(top.peer())
        .as(top.toString())
        .isNotNull()
        .extracting(TargetStatus.Peer::address)
        .isEqualTo(warehouse);
    Matcher age = Pattern.compile("for (\\d+)(?:\\.\\d)? s\\b").matcher(top.summary());
    assertThat(age.find()).as(top.summary()).isTrue();
    assertThat(Duration.ofSeconds(Long.parseLong(age.group(1))))
        .isPositive()
        .isLessThanOrEqualTo(Duration.between(beforeTheCalls, Instant.now()));
    assertThat(space.restarts("app")).isZero();
  }

  /** Starts a main class of the storefront image, and returns its address once it listens. */
  private String serve(String name, int port, String main, String... arguments) {
    Container container =
        Pods.confined(name, "storefront")
            .withArgs("io.kubestall.storefront." + main)
            .addToArgs(arguments)
            .withNewReadinessProbe()
            .withPeriodSeconds(1)
            .withNewTcpSocket()
            .withNewPort(port)
            .endTcpSocket()
            .endReadinessProbe()
            .build();
    return space.start(pod(container)).getStatus().getPodIP() + ":" + port;
  }

  private static PodBuilder pod(Container container) {
    return Pods.of(container).editMetadata().withName(container.getName()).endMetadata();
  }
}
