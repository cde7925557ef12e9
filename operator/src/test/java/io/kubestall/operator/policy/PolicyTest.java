package io.kubestall.operator.policy;

import static io.kubestall.operator.fake.FakeNamespace.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.api.PolicyStatus;
import io.kubestall.api.StallInspection;
import io.kubestall.api.Trigger;
import io.kubestall.operator.OperatorTest;
import io.kubestall.operator.fake.FakeNamespace;
import io.kubestall.operator.fake.LoopbackServer;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The triggers other than probes, and a policy's upkeep. */
class PolicyTest extends OperatorTest {
  @AutoClose
  final LoopbackServer metrics =
      new LoopbackServer(request -> new LoopbackServer.Answer(200, "orders_total 5\n"));

  @Test
  void theScheduleInspectsThePodsTogether() {
    startOperator();
    shop.run("a", "deadlock");
    shop.run("b", "deadlock");
    Instant soon = cluster.clock.instant().plus(Duration.ofMinutes(30));
    shop.policy(
        "triggers: {schedule: {cron: '%d * * * *'}}".formatted(soon.getEpochSecond() / 60 % 60));

    pass(Duration.ofMinutes(30));

    StallInspection made = shop.awaitInspections(1).get(0);
    assertThat(made.getStatus().summary()).startsWith("2 of 2 pods: Deadlock");
    assertThat(made.getSpec().trigger().type()).isEqualTo(Trigger.Type.SCHEDULE);
  }

  @Test
  void aDeletedPolicyFiresNoMore() {
    startOperator();
    FakeNamespace other = cluster.namespace("other");
    for (FakeNamespace each : List.of(shop, other)) {
      each.policy("triggers: {crash: {}}, rateLimit: {inspections: 200}, historyLimit: 200");
    }
    shop.policy().delete();

    // Nothing shows when the operator has heard of the deletion, so pods crash until it has.
    boolean fired = true;
    for (int round = 1; round <= 100 && fired; round++) {
      String pod = "app-" + round;
      for (FakeNamespace each : List.of(shop, other)) {
        each.run(pod, "idle");
        each.restart(pod, 3);
      }
      other.awaitInspections(round);
      fired =
          shop.inspections().stream().anyMatch(made -> pod.equals(made.getSpec().target().pod()));
    }

    assertThat(fired).isFalse();
  }

  @Test
  void aCounterThatIsNotThereShowsInTheStatusAndFiresNothing() {
    startOperator();

    assertThat(measure("order_total", "/metrics", "app: it has no series order_total").fired())
        .isZero();
  }

  @Test
  void aPathThatIsNotOfMetricsIsNeverFetched() {
    startOperator();

    measure("order_total", "/actuator/heapdump", "app: ");

    assertThat(metrics.requests()).isEmpty();
    assertThat(shop.policy().get().getStatus().conditions().toString())
        .contains("allow.metricsPaths");
  }

  @Test
  void theAdministratorCanAllowAnotherPath() {
    startOperator("allow: {metricsPaths: [/internal/counters]}");

    measure("order_total", "/internal/counters", "app: it has no series");

    assertThat(metrics.requests())
        .extracting(LoopbackServer.Request::path)
        .containsOnly("/internal/counters");
  }

  /** Waits until the status tells of this problem. */
  private PolicyStatus measure(String metric, String path, String problem) {
    shop.start(
        "app",
        "spec: {containers: [{name: app, ports: [{name: http, containerPort: %d}]}]}"
            .formatted(metrics.port()));
    shop.policy(
        "triggers: {throughput: {metric: %s, port: http, path: %s, below: 1, window: 2s, warmUp: 0s}}"
            .formatted(metric, path));
    return eventually(
        () -> {
          pass(Duration.ZERO);
          return shop.policy().get().getStatus();
        },
        status -> status.conditions().stream().anyMatch(one -> one.message().startsWith(problem)));
  }
}
