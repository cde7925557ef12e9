package io.kubestall.operator.sidecar;

import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.CapabilitiesBuilder;
import io.fabric8.kubernetes.api.model.EphemeralContainer;
import io.fabric8.kubernetes.api.model.Pod;
import io.kubestall.operator.Settings;
import io.kubestall.operator.Urgency;
import io.kubestall.operator.Yaml;
import io.kubestall.operator.failure.Refusal;
import io.kubestall.operator.pods.TargetContainer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SidecarSpecTest {
  private final SidecarSpec spec =
      new SidecarSpec(new Settings.Sidecar("sidecar:1", "IfNotPresent", 20, 60, false));

  @Test
  void prefersTheIdsThatTheNodeReportsThenTheContainersThenThePods() throws Refusal {
    Pod declared =
        pod(
            "securityContext: {runAsUser: 1, runAsGroup: 2}",
            "securityContext: {runAsUser: 3}",
            "");
    Pod reported = pod("securityContext: {runAsUser: 1}", "", "user: {linux: {uid: 1, gid: 9}}");
    Pod silent = pod("", "", "");

    assertThat(Identity.guess(declared, app(declared))).isEqualTo(new Identity(3L, 2L));
    assertThat(Identity.guess(reported, app(reported))).isEqualTo(new Identity(1L, 9L));
    assertThat(Identity.guess(silent, app(silent))).isEqualTo(new Identity(null, null));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{}|true",
        "{runAsUser: 0}|true",
        "{runAsUser: 7}|false",
        "{runAsNonRoot: true}|false"
      })
  void believesAPodThatClaimsRootOnlyWhereItsSpecAllowsRoot(String context, boolean allowed)
      throws Refusal {
    Pod pod = pod("securityContext: " + context, "", "");
    assertThat(new Identity(0L, 0L).allowedIn(pod, app(pod))).isEqualTo(allowed);
    assertThat(new Identity(8L, 0L).allowedIn(pod, app(pod))).isTrue();
  }

  @Test
  void onlyARootSidecarGetsTheTargetsCapabilitiesAndNoneItsPrivilegeOrMounts() throws Refusal {
    Pod pod =
        pod(
            "",
            "volumeMounts: [{name: keys, mountPath: /keys}], securityContext: {privileged: true, capabilities: {add: [NET_ADMIN]}, seLinuxOptions: {level: 's0:c1'}}",
            "");

    EphemeralContainer root = spec.build(pod, app(pod), new Identity(0L, 0L), Urgency.REQUESTED);
    EphemeralContainer user = spec.build(pod, app(pod), new Identity(5L, 0L), Urgency.REQUESTED);

    assertThat(root.getSecurityContext().getCapabilities().getAdd()).containsExactly("NET_ADMIN");
    assertThat(root.getSecurityContext().getPrivileged()).isNull();
    assertThat(root.getSecurityContext().getSeLinuxOptions().getLevel()).isEqualTo("s0:c1");
    assertThat(root.getVolumeMounts()).isEmpty();
    assertThat(user.getSecurityContext().getCapabilities())
        .isEqualTo(new CapabilitiesBuilder().withDrop("ALL").build());
  }

  @Test
  void aSidecarServesNeitherARestartedContainerNorANewerRelease() throws Refusal {
    Pod before = pod("", "", "containerID: 'containerd://1'");
    Pod after = pod("", "", "containerID: 'containerd://2'");
    EphemeralContainer sidecar =
        spec.build(before, app(before), new Identity(1L, 1L), Urgency.REQUESTED);

    assertThat(spec.serves(sidecar, app(before))).isTrue();
    assertThat(spec.serves(sidecar, app(after))).isFalse();
    assertThat(
            new SidecarSpec(new Settings.Sidecar("sidecar:2", "IfNotPresent", 20, 60, false))
                .serves(sidecar, app(before)))
        .isFalse();
  }

  private static Pod pod(String podFields, String containerFields, String statusFields) {
    return Yaml.pod(
        "{spec: {containers: [{name: app, %s}], %s}, status: {containerStatuses: [{name: app, %s}]}}"
            .formatted(containerFields, podFields, statusFields));
  }

  private static TargetContainer app(Pod pod) throws Refusal {
    return TargetContainer.candidates(pod, "app").get(0);
  }
}
