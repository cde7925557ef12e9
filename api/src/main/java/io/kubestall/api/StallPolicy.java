package io.kubestall.api;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.crd.generator.annotation.AdditionalPrinterColumn;
import io.fabric8.generator.annotation.Required;
import io.fabric8.kubernetes.api.model.Namespaced;
import io.fabric8.kubernetes.client.CustomResource;
import io.fabric8.kubernetes.model.annotation.Group;
import io.fabric8.kubernetes.model.annotation.Version;
import org.jspecify.annotations.Nullable;

/** A standing order to inspect pods when they show signs of a stall. */
@Group("kubestall.io")
@Version("v1alpha1")
@JsonClassDescription(
    "Creates a StallInspection when one of its pods shows a sign of a stall, before a restart destroys the evidence.")
@AdditionalPrinterColumn(
    name = "Ready",
    jsonPath = ".status.conditions[?(@.type==\"Ready\")].status")
@AdditionalPrinterColumn(
    name = "Pods",
    jsonPath = ".status.matchedPods",
    type = AdditionalPrinterColumn.Type.INTEGER)
@AdditionalPrinterColumn(
    name = "Fired",
    jsonPath = ".status.fired",
    type = AdditionalPrinterColumn.Type.INTEGER)
@AdditionalPrinterColumn(name = "Last", jsonPath = ".status.lastInspection")
@AdditionalPrinterColumn(
    name = "Age",
    jsonPath = ".metadata.creationTimestamp",
    type = AdditionalPrinterColumn.Type.DATE)
public final class StallPolicy extends CustomResource<PolicySpec, PolicyStatus>
    implements Namespaced {
  /** On each inspection that a policy made, with the policy's UID. */
  public static final String UID_LABEL = "kubestall.io/policy-uid";

  /** On each inspection that a policy made, with the policy's name where that fits a label. */
  public static final String NAME_LABEL = "kubestall.io/policy";

  @Override
  @Required
  @JsonPropertyDescription("Which pods to watch, for what, and how to inspect them.")
  public PolicySpec getSpec() {
    return super.getSpec();
  }

  /** Null until the operator has seen the policy. */
  @Override
  @JsonPropertyDescription("What the policy matched, fired and held back.")
  public @Nullable PolicyStatus getStatus() {
    return super.getStatus();
  }
}
