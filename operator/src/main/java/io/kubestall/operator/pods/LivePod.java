package io.kubestall.operator.pods;

import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientTimeoutException;
import io.fabric8.kubernetes.client.dsl.PodResource;
import io.kubestall.operator.Deadline;
import io.kubestall.operator.failure.Reason;
import io.kubestall.operator.failure.Refusal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One pod, and never its namesake, as last read from the API server. */
public final class LivePod {
  private static final Duration STARTING = Duration.ofSeconds(30);

  private final PodResource resource;
  private Pod pod;

  private LivePod(PodResource resource, Pod pod) {
    this.resource = resource;
    this.pod = pod;
  }

  public static Optional<LivePod> find(KubernetesClient client, String namespace, String name) {
    PodResource resource = client.pods().inNamespace(namespace).withName(name);
    return Optional.ofNullable(resource.get()).map(pod -> new LivePod(resource, pod));
  }

  /** The containers to try, once one of them has started. */
  public List<TargetContainer> candidates(@Nullable String named, Deadline deadline)
      throws Refusal {
    requireInspectable();
    List<TargetContainer> all = TargetContainer.candidates(pod, named);
    // The default container's verdict does not wait for the others to start.
    List<TargetContainer> wanted = all.get(0).defaultOf(pod) ? all.subList(0, 1) : all;
    Predicate<TargetContainer> started = container -> container.running() || container.down();
    await(
        seen -> wanted.stream().map(container -> container.in(seen)).allMatch(started),
        deadline.reserving(Duration.ofSeconds(5)).within(STARTING));
    List<TargetContainer> candidates =
        TargetContainer.candidates(pod, named).stream().filter(started).toList();
    if (wanted.stream().map(container -> container.in(pod)).noneMatch(started)) {
      var waiting = wanted.get(0).in(pod).state().getWaiting();
      throw Reason.POD_NOT_RUNNING.refusal(
          "Pod "
              + name()
              + " has not started: "
              + (pod.getSpec().getNodeName() == null
                  ? "it has no node"
                  : waiting == null ? "the kubelet has not reported on it" : waiting.getReason()));
    }
    return candidates;
  }

  public String name() {
    return pod.getMetadata().getName();
  }

  public String uid() {
    return pod.getMetadata().getUid();
  }

  public Pod get() {
    return pod;
  }

  public PodResource resource() {
    return resource;
  }

  public Pod refresh() throws Refusal {
    adopt(resource.get());
    return pod;
  }

  /** Takes a newer reading. */
  public void adopt(@Nullable Pod newer) throws Refusal {
    if (newer == null || !isSame(newer)) {
      throw Reason.POD_DELETED.refusal("Pod " + name() + " was deleted during the inspection");
    }
    pod = newer;
  }

  /** Watches the pod until the condition holds, and says whether it came to. */
  public boolean await(Predicate<Pod> condition, Deadline deadline) throws Refusal {
    if (!condition.test(pod)) {
      try {
        adopt(
            resource.waitUntilCondition(
                seen -> seen == null || !isSame(seen) || condition.test(seen),
                Math.max(1, deadline.remaining().toMillis()),
                TimeUnit.MILLISECONDS));
      } catch (KubernetesClientTimeoutException e) {
        refresh();
      }
    }
    return condition.test(pod);
  }

  private boolean isSame(Pod other) {
    return other.getMetadata().getUid().equals(uid());
  }

  private void requireInspectable() throws Refusal {
    if (pod.getMetadata().getAnnotations().containsKey("kubernetes.io/config.mirror")) {
      throw Reason.STATIC_POD.refusal(
          "Pod " + name() + " is a static pod, which takes no ephemeral container");
    }
    if ((pod.getSpec().getOs() != null && pod.getSpec().getOs().getName().equals("windows"))
        || "windows".equals(pod.getSpec().getNodeSelector().get("kubernetes.io/os"))) {
      throw Reason.WINDOWS_POD.refusal(
          "Pod " + name() + " runs on Windows, and the sidecar only on Linux");
    }
    // The end of one that ran out of memory is itself a finding.
    boolean oomKilled =
        TargetContainer.all(pod).stream()
            .flatMap(container -> container.termination().stream())
            .anyMatch(end -> "OOMKilled".equals(end.getReason()));
    if (TargetPods.finished(pod) && !oomKilled) {
      throw Reason.POD_FINISHED.refusal(
          "Pod " + name() + " has finished, in phase " + pod.getStatus().getPhase());
    }
  }
}
