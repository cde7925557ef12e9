package io.kubestall.api;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.crd.generator.annotation.AdditionalPrinterColumn;
import io.fabric8.generator.annotation.Pattern;
import io.fabric8.generator.annotation.Required;
import io.fabric8.generator.annotation.Size;
import io.fabric8.generator.annotation.ValidationRule;
import io.fabric8.kubernetes.api.model.Namespaced;
import io.fabric8.kubernetes.client.CustomResource;
import io.fabric8.kubernetes.model.annotation.Group;
import io.fabric8.kubernetes.model.annotation.Version;
import org.jspecify.annotations.Nullable;

/** A request for one recording. The right to create and read it is the right to download. */
@Group("kubestall.io")
@Version("v1alpha1")
@JsonClassDescription(
    "Asks for one recording. The operator answers with a path that works once, and deletes the request after that or after a minute.")
@AdditionalPrinterColumn(name = "Inspection", jsonPath = ".spec.inspection")
@AdditionalPrinterColumn(
    name = "Age",
    jsonPath = ".metadata.creationTimestamp",
    type = AdditionalPrinterColumn.Type.DATE)
public final class RecordingDownload
    extends CustomResource<RecordingDownload.Spec, RecordingDownload.Status> implements Namespaced {

  @Override
  @Required
  @JsonPropertyDescription("Which recording. It cannot be changed.")
  @ValidationRule(value = "self == oldSelf", message = "the spec cannot be changed")
  public Spec getSpec() {
    return super.getSpec();
  }

  /** Null until the operator has answered. */
  @Override
  @JsonPropertyDescription("The operator's answer: a path or a failure.")
  public @Nullable Status getStatus() {
    return super.getStatus();
  }

  /** Which recording. */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  @JsonIgnoreProperties(ignoreUnknown = true)
  public record Spec(
      @Required
          @Pattern(Target.OBJECT_NAME)
          @Size(max = 253)
          @JsonPropertyDescription("The name of a StallInspection in the same namespace.")
          String inspection,
      @Pattern(Target.OBJECT_NAME)
          @Size(max = 253)
          @JsonPropertyDescription(
              "One of its pods. By default the first that has a recording, which is the worst off.")
          @Nullable String pod,
      @JsonPropertyDescription("An artifact of that pod, in place of its recording.")
          Artifact.@Nullable Kind artifact) {}

  /** The operator's answer. */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  @JsonIgnoreProperties(ignoreUnknown = true)
  public record Status(
      @JsonPropertyDescription(
              "The path on the API server that gives the zip, as to kubectl get --raw. It works once.")
          @Nullable String path,
      @JsonPropertyDescription("The pod whose recording it is.") @Nullable String pod,
      @JsonPropertyDescription("The SHA-256 checksum of the zip, in hexadecimal.")
          @Nullable String sha256,
      @JsonPropertyDescription("Why there is nothing to download.") @Nullable Failure failure) {}
}
