package io.kubestall.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.kubestall.api.Condition;
import io.kubestall.api.InspectionStatus;
import io.kubestall.api.StallInspection;
import io.kubestall.testkit.Project;
import io.kubestall.testkit.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class AlertsIT extends SystemTest {
  @BeforeAll
  static void install() {
    Cluster.install();
  }

  @Test
  void aWebhookIsSignedAndRetriedUnderOneId() throws Exception {
    space.start(Pods.running("MonitorDeadlock"));
    space.submit("flaky", "{target: {pod: app}, threadDumps: {count: 1}, ttlAfterFinished: 1h}");

    InspectionStatus status = space.awaitStatus("flaky", now -> holds(now, Condition.NOTIFIED));

    StallInspection inspection = space.inspection("flaky").get();
    List<List<String>> requests =
        await().until(() -> told(inspection, "/json"), all -> all.size() > 1);
    assertThat(requests).extracting(fields -> fields.get(1)).containsExactly("503", "200");
    List<String> accepted = requests.get(1);
    Mac mac = Mac.getInstance("HmacSHA256");
    mac.init(new SecretKeySpec("lab-signing-key".getBytes(UTF_8), "HmacSHA256"));
    byte[] signed =
        (accepted.get(2) + "." + accepted.get(3) + "." + accepted.get(5)).getBytes(UTF_8);
    assertThat(accepted.get(4))
        .isEqualTo("v1," + Base64.getEncoder().encodeToString(mac.doFinal(signed)));
    assertThat(new ObjectMapper().readTree(accepted.get(5)).at("/status/summary").asText())
        .isEqualTo(status.summary());
    assertThat(
            new ObjectMapper()
                .readTree(told(inspection, "/slack").get(0).get(5))
                .path("text")
                .asText())
        .startsWith("Stalled: Deadlock in " + space.name());
  }

  @Test
  void resultsShowOnThePodAndCanBeSelectedByField() {
    space.start(Pods.running("MonitorDeadlock"));
    space.inspectApp();
    assertThat(space.inspect("{target: {pod: gone}}").condition(Condition.NOTIFIED)).isEmpty();

    assertThat(space.kubectl("describe", "pod", "app").succeeded())
        .containsPattern("Warning +Deadlock .*StallInspection inspection-1: transfer-1");
    assertThat(
            space
                .kubectl("get", "stall", "-o", "name", "--field-selector", "status.verdict=Stalled")
                .succeeded())
        .endsWith("/inspection-1\n")
        .hasLineCount(1);
    assertThat(
            space
                .kubectl("get", "stall", "-o", "name", "--field-selector", "status.phase=Failed")
                .succeeded())
        .endsWith("/inspection-2\n")
        .hasLineCount(1);
  }

  @Test
  void promtoolAcceptsTheMetricsAndTheRulesAndTheyNameNoResource() throws IOException {
    space.inspect("{target: {pod: gone}}");
    String metrics =
        await()
            .until(
                Cluster::metrics,
                text -> !text.contains("kubestall_failures_total{reason=\"PodNotFound\",} 0.0"));

    assertThat(metrics)
        .containsPattern("kubestall_failures_total\\{reason=\"PodNotFound\",?} [1-9]")
        .doesNotContain(space.name());
    Run.of(
            new ProcessBuilder("promtool", "check", "metrics")
                .redirectInput(Files.writeString(folder.resolve("metrics"), metrics).toFile()))
        .succeeded();
    Run.of(
            "promtool",
            "test",
            "rules",
            Project.file("e2e/cluster/src/test/resources/rules-test.yaml").toString())
        .succeeded();
    for (String file : List.of("rules.yaml", "dashboard.json")) {
      assertThat(
              Pattern.compile("kubestall_\\w+")
                  .matcher(Files.readString(Project.file("charts/kubestall/files/" + file)))
                  .results())
          .isNotEmpty()
          .allSatisfy(name -> assertThat(metrics).containsPattern("(?m)^" + name.group() + "[{ ]"));
    }
  }
}
