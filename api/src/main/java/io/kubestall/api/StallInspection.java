package io.kubestall.api;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.crd.generator.annotation.AdditionalPrinterColumn;
import io.fabric8.crd.generator.annotation.AdditionalSelectableField;
import io.fabric8.generator.annotation.Required;
import io.fabric8.generator.annotation.ValidationRule;
import io.fabric8.kubernetes.api.model.Namespaced;
import io.fabric8.kubernetes.client.CustomResource;
import io.fabric8.kubernetes.model.annotation.Group;
import io.fabric8.kubernetes.model.annotation.ShortNames;
import io.fabric8.kubernetes.model.annotation.Version;
import org.jspecify.annotations.Nullable;

/** One request to find out why the JVMs of a pod are stalled, and its answer. */
@Group("kubestall.io")
@Version("v1alpha1")
@ShortNames("stall")
@JsonClassDescription(
    "Finds out why the JVMs of a pod are stalled, once, without restarting it. The verdict appears in the status.")
@AdditionalPrinterColumn(name = "Target", jsonPath = ".status.target")
@AdditionalPrinterColumn(name = "Phase", jsonPath = ".status.phase")
@AdditionalPrinterColumn(name = "Verdict", jsonPath = ".status.verdict")
@AdditionalPrinterColumn(name = "Cause", jsonPath = ".status.cause")
@AdditionalPrinterColumn(
    name = "Age",
    jsonPath = ".metadata.creationTimestamp",
    type = AdditionalPrinterColumn.Type.DATE)
@AdditionalPrinterColumn(name = "Summary", jsonPath = ".status.summary", priority = 1)
@AdditionalSelectableField(jsonPath = ".status.phase")
@AdditionalSelectableField(jsonPath = ".status.verdict")
@AdditionalSelectableField(jsonPath = ".status.cause")
public final class StallInspection extends CustomResource<InspectionSpec, InspectionStatus>
    implements Namespaced {
  /** On each inspection that found a cause, with its {@code status.fingerprint}. */
  public static final String FINGERPRINT_LABEL = "kubestall.io/fingerprint";

  @Override
  @Required
  @JsonPropertyDescription(
      "What to inspect and how. It cannot be changed: create another inspection instead.")
  @ValidationRule(
      value = "self == oldSelf",
      message = "the spec cannot be changed: create another inspection instead")
  public InspectionSpec getSpec() {
    return super.getSpec();
  }

  /** Null until the operator has seen the inspection. */
  @Override
  @JsonPropertyDescription(
      "The progress of the inspection and, once it has ended, its result. The result never changes.")
  public @Nullable InspectionStatus getStatus() {
    return super.getStatus();
  }

  /** Whether it has ended, with a verdict or without. */
  public boolean finished() {
    InspectionStatus status = getStatus();
    return status != null && status.phase().finished();
  }
}
