package io.kubestall.operator;

import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.PodBuilder;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;

/** Resources for unit tests, written as people write them. */
public final class Yaml {
  private Yaml() {}

  public static <T> T as(Class<T> type, String yaml) {
    // Without the marker, text that starts with a brace is taken for JSON.
    return new KubernetesSerialization().unmarshal("---\n" + yaml, type);
  }

  public static Pod pod(String yaml) {
    return new PodBuilder(as(Pod.class, yaml))
        .editOrNewMetadata()
        .withName("shop")
        .endMetadata()
        .editOrNewStatus()
        .endStatus()
        .build();
  }
}
