package io.kubestall.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.kubestall.api.InspectionSpec;
import io.kubestall.api.Target;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class SchemaIT extends SystemTest {
  @BeforeAll
  static void install() {
    Cluster.install();
  }

  @Test
  void refusesASpecThatCannotWorkAndSaysWhy() {
    Map.ofEntries(
            Map.entry("null", "spec: Required value"),
            Map.entry("{}", "spec.target: Required value"),
            Map.entry("{target: {}}", "exactly one of pod, selector and workload"),
            Map.entry(
                "{target: {pod: a, selector: {}}}", "exactly one of pod, selector and workload"),
            Map.entry("{target: {pod: other/a}}", "spec.target.pod"),
            Map.entry("{target: {pod: a, maxPods: 51}}", "less than or equal to 50"),
            Map.entry("{target: {workload: {kind: CronJob, name: a}}}", "Unsupported value"),
            Map.entry(
                "{target: {selector: {matchExpressions: [{key: a, operator: In}]}}}",
                "In and NotIn need values"),
            Map.entry("{target: {pod: a}, threadDumps: {count: 0}}", "greater than or equal to 1"),
            Map.entry("{target: {pod: a}, threadDumps: {interval: 500ms}}", "between 1s and 5m"),
            Map.entry(
                "{target: {pod: a}, threadDumps: {interval: soon}}", "spec.threadDumps.interval"),
            Map.entry("{target: {pod: a}, timeout: 3h}", "at most 2h"),
            Map.entry(
                "{target: {pod: a}, threadDumps: {count: 10, interval: 1m}}",
                "longer than the thread dumps take"))
        .forEach(
            (spec, why) ->
                assertThatThrownBy(() -> space.submit(spec), spec).hasMessageContaining(why));
  }

  @Test
  void fillsInDefaultsAndThenKeepsTheSpecAsItIs() {
    String name = space.submit("{target: {pod: a}}");

    assertThat(space.inspection(name).get().getSpec())
        .isEqualTo(
            new InspectionSpec(
                new Target("a", null, null, null, null, 10),
                new InspectionSpec.ThreadDumps(3, "2s"),
                false,
                null,
                null,
                null,
                null,
                null,
                "5m",
                "168h",
                null));
    assertThat(
            space
                .kubectl(
                    "patch", "stall", name, "--type=merge", "-p", "{\"spec\":{\"timeout\":\"9m\"}}")
                .err())
        .contains("the spec cannot be changed");
  }

  @Test
  void kubectlExplainsTheFields() {
    await()
        .untilAsserted(
            () ->
                assertThat(Cluster.kubectl("explain", "stall.spec.target.jvm").out())
                    .contains("main class"));
  }
}
