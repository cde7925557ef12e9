package io.kubestall.operator;

import io.fabric8.kubernetes.api.model.ObjectMeta;
import io.kubestall.api.StallInspection;

/** One inspection. Another that is later given the same name has another UID. */
public record InspectionId(String namespace, String name, String uid) {
  public static InspectionId of(StallInspection inspection) {
    ObjectMeta meta = inspection.getMetadata();
    return new InspectionId(meta.getNamespace(), meta.getName(), meta.getUid());
  }

  @Override
  public String toString() {
    return namespace + "/" + name;
  }
}
