package io.kubestall.operator;

import static java.util.Objects.requireNonNull;

import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientException;
import io.fabric8.kubernetes.client.dsl.base.PatchContext;
import io.fabric8.kubernetes.client.dsl.base.PatchType;
import io.kubestall.api.InspectionStatus;
import io.kubestall.api.StallInspection;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads and writes inspections at the API server itself, where no cache can be behind. */
@Singleton
public final class Inspections {
  private static final int CONFLICTS = 5;

  private final KubernetesClient client;

  public Inspections(KubernetesClient client) {
    this.client = client;
  }

  public Optional<StallInspection> named(String namespace, String name) {
    return Optional.ofNullable(
        client.resources(StallInspection.class).inNamespace(namespace).withName(name).get());
  }

  public Optional<StallInspection> get(InspectionId id) {
    return named(id.namespace(), id.name()).filter(found -> InspectionId.of(found).equals(id));
  }

  /**
   * Fails unless it is still as it was read, so it reaches neither a newer status nor a namesake.
   */
  public void write(StallInspection inspection, InspectionStatus status) {
    if (!status.equals(inspection.getStatus())) {
      inspection.setStatus(status);
      client.resource(inspection).lockResourceVersion().updateStatus();
    }
  }

  /** Sets a label, on the same terms as {@link #write}, and returns the inspection as it now is. */
  public StallInspection label(StallInspection inspection, String key, @Nullable String value) {
    if (value == null || value.equals(inspection.getMetadata().getLabels().get(key))) {
      return inspection;
    }
    var metadata =
        Map.of(
            "resourceVersion",
            inspection.getMetadata().getResourceVersion(),
            "labels",
            Map.of(key, value));
    return client
        .resource(inspection)
        .patch(
            PatchContext.of(PatchType.JSON_MERGE),
            client.getKubernetesSerialization().asJson(Map.of("metadata", metadata)));
  }

  /** Changes the status of a finished inspection, if it is still there. */
  public void amend(InspectionId id, UnaryOperator<InspectionStatus> change) {
    // Uploads, webhooks and the explanation may all have news at once.
    for (int attempt = 1; ; attempt++) {
      try {
        get(id)
            .filter(StallInspection::finished)
            .ifPresent(found -> write(found, change.apply(requireNonNull(found.getStatus()))));
        return;
      } catch (KubernetesClientException e) {
        if (e.getCode() != 409 || attempt == CONFLICTS) {
          throw e;
        }
      }
    }
  }

  /** Deletes it, and never a namesake. */
  public void delete(InspectionId id) {
    get(id)
        .ifPresent(
            found ->
                client
                    .resource(found)
                    .lockResourceVersion(found.getMetadata().getResourceVersion())
                    .delete());
  }
}
