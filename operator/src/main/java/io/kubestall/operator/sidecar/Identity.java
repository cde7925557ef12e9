package io.kubestall.operator.sidecar;

import static java.util.Objects.requireNonNullElse;

import io.fabric8.kubernetes.api.model.EphemeralContainer;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.PodSecurityContext;
import io.fabric8.kubernetes.api.model.SecurityContext;
import io.kubestall.operator.pods.TargetContainer;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A user and group to run as. Null leaves the choice to the sidecar's image and the runtime. */
record Identity(@Nullable Long uid, @Nullable Long gid) {

  /** The best guess before there is a sidecar. Only the JVM's own /proc entry is sure. */
  static Identity guess(Pod pod, TargetContainer target) {
    var reported = target.status().getUser();
    if (reported != null && reported.getLinux() != null) {
      return new Identity(reported.getLinux().getUid(), reported.getLinux().getGid());
    }
    return declared(pod, target);
  }

  static Identity of(EphemeralContainer sidecar) {
    SecurityContext context =
        requireNonNullElse(sidecar.getSecurityContext(), new SecurityContext());
    return new Identity(context.getRunAsUser(), context.getRunAsGroup());
  }

  boolean root() {
    return uid != null && uid == 0;
  }

  /** The pod itself reports the JVM's ids, so they get no root that the pod's spec rules out. */
  boolean allowedIn(Pod pod, TargetContainer target) {
    Identity declared = declared(pod, target);
    boolean nonRoot =
        Boolean.TRUE.equals(
            setting(
                pod,
                target,
                SecurityContext::getRunAsNonRoot,
                PodSecurityContext::getRunAsNonRoot));
    return !root() || (!nonRoot && (declared.uid() == null || declared.root()));
  }

  private static Identity declared(Pod pod, TargetContainer target) {
    return new Identity(
        setting(pod, target, SecurityContext::getRunAsUser, PodSecurityContext::getRunAsUser),
        setting(pod, target, SecurityContext::getRunAsGroup, PodSecurityContext::getRunAsGroup));
  }

  private static <T> @Nullable T setting(
      Pod pod,
      TargetContainer target,
      Function<SecurityContext, T> own,
      Function<PodSecurityContext, T> inherited) {
    return Optional.ofNullable(target.spec().getSecurityContext())
        .map(own)
        .or(() -> Optional.ofNullable(pod.getSpec().getSecurityContext()).map(inherited))
        .orElse(null);
  }
}
