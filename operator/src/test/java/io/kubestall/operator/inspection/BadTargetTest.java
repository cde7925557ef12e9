package io.kubestall.operator.inspection;

import io.kubestall.operator.OperatorTest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Targets that the operator refuses from what the API server says of them. */
class BadTargetTest extends OperatorTest {
  @BeforeEach
  void start() {
    startOperator();
  }

  @Test
  void aPodThatCannotTakeASidecar() {
    shop.start("done", "{spec: {containers: [{name: app}]}, status: {phase: Succeeded}}");
    shop.start("windows", "spec: {os: {name: windows}, containers: [{name: app}]}");

    assertFailed(shop.inspect("{target: {pod: done}}"), "PodFinished", "Succeeded");
    assertFailed(shop.inspect("{target: {pod: windows}}"), "WindowsPod", "only on Linux");
  }
}
