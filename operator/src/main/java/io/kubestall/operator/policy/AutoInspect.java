package io.kubestall.operator.policy;

import com.fasterxml.jackson.databind.JsonNode;
import io.fabric8.kubernetes.api.model.GenericKubernetesResourceBuilder;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.kubestall.api.ClusterStallPolicy;
import io.kubestall.operator.Settings;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/**
 * The policy of the chart's autoInspect. Helm cannot create a resource in the release that brings
 * its CRD, and never removes what a hook made, so the operator applies this one, or deletes it.
 */
@Singleton
final class AutoInspect {
  void apply(
      @Observes StartupEvent event,
      KubernetesClient client,
      Settings settings,
      ClusterPolicyReconciler policies) {
    String name = settings.install().name() + "-auto-inspect";
    JsonNode spec = settings.autoInspect();
    if (spec == null || spec.isNull()) {
      if (policies.canRun()) {
        client.resources(ClusterStallPolicy.class).withName(name).delete();
      }
      return;
    }
    // Untyped, so that the API server fills in the defaults.
    client
        .resource(
            new GenericKubernetesResourceBuilder()
                .withApiVersion(HasMetadata.getApiVersion(ClusterStallPolicy.class))
                .withKind(HasMetadata.getKind(ClusterStallPolicy.class))
                .withNewMetadata()
                .withName(name)
                .addToLabels("app.kubernetes.io/managed-by", "kubestall")
                .endMetadata()
                .addToAdditionalProperties("spec", spec)
                .build())
        .fieldManager("kubestall")
        .forceConflicts()
        .serverSideApply();
  }
}
