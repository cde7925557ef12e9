package io.kubestall.operator.pods;

import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.Pod;
import io.kubestall.operator.Yaml;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PodMemoryTest {
  @ParameterizedTest
  @CsvSource({
    // The limits of the pod, the target and a native sidecar; the pod's in all; the target's share.
    "    ,    ,    ,     , none",
    "    , 600,    ,     , 600",
    "    , 600, 100,  700, 600",
    "1000,    , 100, 1000, 900",
    "1000, 600,    , 1000, unknown",
    "1000,    , 1000, 1000, unknown"
  })
  void leavesTheTargetWhatOthersCannotTake(
      @Nullable Long own,
      @Nullable Long target,
      @Nullable Long other,
      @Nullable Long limit,
      String share) {
    Pod pod =
        Yaml.pod(
            """
            spec:
              resources: %s
              containers: [{name: app, resources: %s}]
              initContainers: [{name: setup}, {name: proxy, restartPolicy: Always, resources: %s}]
            """
                .formatted(limits(own), limits(target), limits(other)));

    assertThat(PodMemory.limit(pod).orElse(null)).isEqualTo(limit);
    assertThat(PodMemory.shareOf(pod, TargetContainer.all(pod).get(0))).isEqualTo(share);
  }

  private static String limits(@Nullable Long bytes) {
    return bytes == null ? "{}" : "{limits: {memory: '" + bytes + "'}}";
  }
}
