package io.kubestall.api;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.crd.generator.annotation.AdditionalPrinterColumn;
import io.fabric8.generator.annotation.Required;
import io.fabric8.kubernetes.client.CustomResource;
import io.fabric8.kubernetes.model.annotation.Group;
import io.fabric8.kubernetes.model.annotation.Version;
import org.jspecify.annotations.Nullable;

/** An administrator's standing order for the pods of many namespaces. */
@Group("kubestall.io")
@Version("v1alpha1")
@JsonClassDescription(
    "A StallPolicy for many namespaces. It leaves alone pods with no JVM, pods that a StallPolicy selects, and pods and namespaces labelled kubestall.io/auto-inspect=false.")
@AdditionalPrinterColumn(
    name = "Ready",
    jsonPath = ".status.conditions[?(@.type==\"Ready\")].status")
@AdditionalPrinterColumn(
    name = "Fired",
    jsonPath = ".status.fired",
    type = AdditionalPrinterColumn.Type.INTEGER)
@AdditionalPrinterColumn(name = "Last", jsonPath = ".status.lastInspection")
@AdditionalPrinterColumn(
    name = "Age",
    jsonPath = ".metadata.creationTimestamp",
    type = AdditionalPrinterColumn.Type.DATE)
public final class ClusterStallPolicy extends CustomResource<PolicySpec, ClusterPolicyStatus> {
  /** With the value {@code false}, on a pod or a namespace, it opts that out. */
  public static final String OPT_OUT_LABEL = "kubestall.io/auto-inspect";

  @Override
  @Required
  @JsonPropertyDescription("Which namespaces and pods to watch, for what, and how to inspect them.")
  public PolicySpec getSpec() {
    return super.getSpec();
  }

  /** Null until the operator has seen the policy. */
  @Override
  @JsonPropertyDescription("What the policy fired and held back.")
  public @Nullable ClusterPolicyStatus getStatus() {
    return super.getStatus();
  }
}
