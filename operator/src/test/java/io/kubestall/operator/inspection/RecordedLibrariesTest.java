package io.kubestall.operator.inspection;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.analyzers.Sealing;
import io.kubestall.api.InspectionStatus;
import io.kubestall.operator.OperatorTest;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The deadlock is in io.kubestall.scenarios, so a location there shows whose package that is. */
class RecordedLibrariesTest extends OperatorTest {
  private static final String LEDGER = "io.kubestall.scenarios.Ledger.move";
  private static final String THREAD = "java.lang.Thread.run";

  @Test
  void theChartsFilesAndTheSpecDecideTheLocationAndSoDoesAReplay() throws IOException {
    startOperator("{libraries: {ours: '{name: ours, application: [java.lang]}'}}");
    shop.run("app", "deadlock");

    InspectionStatus byChart = shop.inspect(APP);
    InspectionStatus bySpec =
        shop.inspect("{target: {pod: app}, analysis: {applicationPackages: [io.kubestall]}}");

    assertThat(location(byChart)).startsWith(THREAD).isEqualTo(replayedLocation(byChart));
    assertThat(location(bySpec)).startsWith(LEDGER).isEqualTo(replayedLocation(bySpec));
  }

  @Test
  void aPolicysTemplateReachesTheAnalysis() {
    startOperator("sidecar: {prePulled: true}");
    shop.start(
        "app",
        "spec: {containers: [{name: app, image: deadlock, livenessProbe: {periodSeconds: 5, failureThreshold: 3, timeoutSeconds: 1}}]}");
    shop.policy(
        "triggers: {probeFailure: {}}, template: {analysis: {applicationPackages: [java.lang]}}");

    shop.failProbe("app", "app", "Liveness probe failed: context deadline exceeded");

    assertThat(location(requireNonNull(shop.awaitInspections(1).get(0).getStatus())))
        .startsWith(THREAD);
  }

  @Test
  void aSettingThatTheApiServerLetPassFailsBeforeThePodIsTouched() {
    startOperator();
    shop.run("app", "deadlock");

    InspectionStatus status = shop.inspect("{target: {pod: app}, analysis: {idle: [await]}}");

    assertFailed(status, "InvalidAnalysis", "spec.analysis: \"await\" is not a method");
    assertThat(shop.sidecars("app")).isEmpty();
  }

  private static String location(InspectionStatus status) {
    return requireNonNull(only(status).findings().get(0).location());
  }

  private static String replayedLocation(InspectionStatus status) throws IOException {
    Path zip = Path.of(URI.create(requireNonNull(only(status).recording()).location()));
    return requireNonNull(Sealing.replay(zip).report().cause().orElseThrow().location());
  }
}
