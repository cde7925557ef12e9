package io.kubestall.operator.pods;

import io.fabric8.kubernetes.api.model.HasMetadata;
import io.kubestall.api.ClusterStallPolicy;

/** The label by which a pod or a namespace declines inspections that nobody asked for by name. */
public final class OptOut {
  private OptOut() {}

  public static boolean isOn(HasMetadata resource) {
    return "false".equals(resource.getMetadata().getLabels().get(ClusterStallPolicy.OPT_OUT_LABEL));
  }
}
