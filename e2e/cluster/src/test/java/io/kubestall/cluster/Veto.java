package io.kubestall.cluster;

import static org.awaitility.Awaitility.await;

/** An admission policy that refuses one kind of request in one namespace, until it is closed. */
final class Veto implements AutoCloseable {
  static final String MESSAGE = "vetoed by a test";

  private final String manifest;

  /** Refuses an operation on a resource when the CEL expression {@code when} holds. */
  Veto(Space space, String operation, String resource, String when) {
    manifest =
        """
        apiVersion: admissionregistration.k8s.io/v1
        kind: ValidatingAdmissionPolicy
        metadata: {name: %1$s}
        spec:
          matchConstraints:
            namespaceSelector: {matchLabels: {kubernetes.io/metadata.name: %1$s}}
            resourceRules:
              - {apiGroups: ["*"], apiVersions: ["*"], operations: [%2$s], resources: [%3$s]}
              - {apiGroups: [""], apiVersions: [v1], operations: [CREATE], resources: [secrets]}
          validations: [{expression: "request.resource.resource != 'secrets' && !(%4$s)", message: %5$s}]
        ---
        apiVersion: admissionregistration.k8s.io/v1
        kind: ValidatingAdmissionPolicyBinding
        metadata: {name: %1$s}
        spec: {policyName: %1$s, validationActions: [Deny]}
        """
            .formatted(space.name(), operation, resource, when, MESSAGE);
    Cluster.client().resourceList(manifest).create();
    // The rule on Secrets shows when the policy has taken effect.
    await()
        .until(
            () ->
                space
                    .kubectl("create", "secret", "generic", "probe", "--dry-run=server")
                    .err()
                    .contains(MESSAGE));
  }

  @Override
  public void close() {
    Cluster.client().resourceList(manifest).delete();
  }
}
