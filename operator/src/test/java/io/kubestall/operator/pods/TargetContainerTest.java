package io.kubestall.operator.pods;

import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.Pod;
import io.kubestall.operator.Yaml;
import io.kubestall.operator.failure.Refusal;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class TargetContainerTest {
  private final Pod pod =
      Yaml.pod(
          """
          spec:
            containers:
              - name: app
                livenessProbe: {periodSeconds: 5, failureThreshold: 3, timeoutSeconds: 1}
                resources: {limits: {ephemeral-storage: 1Gi}}
                volumeMounts: [{name: scratch, mountPath: /tmp}]
              - name: proxy
            initContainers: [{name: migrate}, {name: agent, restartPolicy: Always}]
            volumes: [{name: scratch, emptyDir: {sizeLimit: 1Mi}}]
          status:
            containerStatuses: [{name: proxy, containerID: "containerd://1", state: {running: {}}}]
          """);

  @Test
  void runningContainersComeFirstAndAnInitContainerOnlyByName() throws Refusal {
    assertThat(TargetContainer.candidates(pod, null))
        .extracting(TargetContainer::name)
        .containsExactly("proxy", "app", "agent");
    assertThat(TargetContainer.candidates(pod, "migrate"))
        .extracting(TargetContainer::name)
        .containsExactly("migrate");
  }

  @Test
  void aDumpIsHeldToTheLivenessProbeAndTheTightestLimitOnTmp() {
    TargetContainer app = TargetContainer.all(pod).get(0);
    TargetContainer proxy = TargetContainer.all(pod).get(1);

    assertThat(app.tolerablePause()).contains(Duration.ofSeconds(11));
    assertThat(app.tmpLimit(pod)).contains(1L << 20);
    assertThat(proxy.tolerablePause()).isEmpty();
    assertThat(proxy.tmpLimit(pod)).isEmpty();
  }
}
