package io.kubestall.operator.sidecar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.fabric8.kubernetes.api.model.CapabilitiesBuilder;
import io.fabric8.kubernetes.api.model.EphemeralContainer;
import io.fabric8.kubernetes.api.model.EphemeralContainerBuilder;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.SecurityContext;
import io.fabric8.kubernetes.api.model.SecurityContextBuilder;
import io.kubestall.operator.Settings;
import io.kubestall.operator.Urgency;
import io.kubestall.operator.pods.TargetContainer;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;

/** The ephemeral container: the target's own user, group and capabilities, and nothing more. */
final class SidecarSpec {
  static final String PROGRAM = "/kubestall/sidecar";
  private static final String PREFIX = "kubestall-";

  /** Outlasts the gaps of a monthly schedule. */
  private static final long LONGEST_IDLE_SECONDS = Duration.ofDays(35).toSeconds();

  private final Settings.Sidecar settings;

  SidecarSpec(Settings.Sidecar settings) {
    this.settings = settings;
  }

  /** All sidecars ever added to the pod, oldest first. None can be removed. */
  static List<EphemeralContainer> allIn(Pod pod) {
    return pod.getSpec().getEphemeralContainers().stream()
        .filter(container -> container.getName().matches(PREFIX + "\\p{XDigit}{8}-\\d{1,4}"))
        // A patch does not put a new one at the end of the list.
        .sorted(
            Comparator.comparing(
                container ->
                    Integer.valueOf(
                        container.getName().substring(container.getName().lastIndexOf('-') + 1))))
        .toList();
  }

  /** Whether a sidecar was made from today's image for this very run of the container. */
  boolean serves(EphemeralContainer sidecar, TargetContainer target) {
    return sidecar.getName().startsWith(stem(target));
  }

  /** Whether the pod has had a sidecar of today's image, so that another brings no new pull. */
  boolean wasAddedTo(Pod pod) {
    return allIn(pod).stream()
        .anyMatch(
            sidecar ->
                settings.image().equals(sidecar.getImage())
                    || TargetContainer.all(pod).stream().anyMatch(one -> serves(sidecar, one)));
  }

  EphemeralContainer build(Pod pod, TargetContainer target, Identity identity, Urgency urgency) {
    return new EphemeralContainerBuilder()
        .withName(stem(target) + (allIn(pod).size() + 1))
        .withImage(settings.image())
        .withImagePullPolicy(settings.pullPolicy())
        .withCommand(
            PROGRAM, "idle", "--exit-after", Long.toString(idleSeconds(pod, target, urgency)))
        .withTargetContainerName(target.name())
        .withSecurityContext(
            mirror(
                requireNonNullElse(target.spec().getSecurityContext(), new SecurityContext()),
                identity))
        .build();
  }

  /**
   * Inspections that recur must not take a sidecar each. A schedule's stays for the next one, and
   * any other waits four times as long as the one before it that ended unused.
   */
  private long idleSeconds(Pod pod, TargetContainer target, Urgency urgency) {
    long idledOut =
        allIn(pod).stream()
            .filter(one -> serves(one, target) && SidecarState.of(pod, one.getName()).idledOut())
            .count();
    long wanted =
        urgency == Urgency.ROUTINE
            ? LONGEST_IDLE_SECONDS
            : Math.min(
                LONGEST_IDLE_SECONDS,
                (long) (settings.idleSeconds() * Math.pow(4, (double) idledOut)));
    return Math.max(settings.idleSeconds(), wanted);
  }

  // The image goes into the name because admission may rewrite the image field itself.
  private String stem(TargetContainer target) {
    return PREFIX
        + UUID.nameUUIDFromBytes((target.id() + settings.image()).getBytes(UTF_8))
            .toString()
            .substring(0, 8)
        + "-";
  }

  // What the pod sets for all its containers applies to the sidecar without being copied.
  private static SecurityContext mirror(SecurityContext target, Identity identity) {
    return new SecurityContextBuilder()
        .withRunAsUser(identity.uid())
        .withRunAsGroup(identity.gid())
        .withRunAsNonRoot(target.getRunAsNonRoot())
        // The kernel shows a process only to one that holds all its capabilities; only root has
        // any.
        .withCapabilities(
            identity.root()
                ? target.getCapabilities()
                : new CapabilitiesBuilder().withDrop("ALL").build())
        .withAllowPrivilegeEscalation(false)
        .withReadOnlyRootFilesystem(true)
        .withSeccompProfile(target.getSeccompProfile())
        .withSeLinuxOptions(target.getSeLinuxOptions())
        .withAppArmorProfile(target.getAppArmorProfile())
        .build();
  }
}
