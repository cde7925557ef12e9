package io.kubestall.operator.pods;

import io.fabric8.kubernetes.api.model.Pod;
import java.util.List;
import java.util.Optional;

/** The limits on a pod's memory, which is what a sidecar spends from. */
public final class PodMemory {
  private PodMemory() {}

  /** Its own limit or else, where every container has one, their sum. */
  static Optional<Long> limit(Pod pod) {
    return ownLimit(pod).or(() -> sumOfLimits(TargetContainer.all(pod)));
  }

  /**
   * What is sure to be left for a container and its sidecar: bytes, {@code none} for no limit, or
   * {@code unknown} where other containers may take it all. The sidecar cannot see their usage.
   */
  public static String shareOf(Pod pod, TargetContainer target) {
    Optional<Long> shared = ownLimit(pod);
    if (shared.isEmpty()) {
      return target.memoryLimit().map(String::valueOf).orElse("none");
    }
    List<TargetContainer> others =
        TargetContainer.all(pod).stream()
            .filter(container -> !container.name().equals(target.name()))
            .toList();
    return sumOfLimits(others)
        .map(taken -> shared.get() - taken)
        .filter(left -> left > 0)
        .map(String::valueOf)
        .orElse("unknown");
  }

  private static Optional<Long> ownLimit(Pod pod) {
    return TargetContainer.memoryLimit(pod.getSpec().getResources());
  }

  private static Optional<Long> sumOfLimits(List<TargetContainer> containers) {
    return containers.stream()
        .map(TargetContainer::memoryLimit)
        .reduce(Optional.of(0L), (sum, limit) -> sum.flatMap(so -> limit.map(more -> so + more)));
  }
}
