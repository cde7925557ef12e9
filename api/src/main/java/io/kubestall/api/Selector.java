package io.kubestall.api;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Required;
import io.fabric8.generator.annotation.Size;
import io.fabric8.generator.annotation.ValidationRule;
import io.fabric8.kubernetes.api.model.LabelSelector;
import io.fabric8.kubernetes.api.model.LabelSelectorRequirement;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A Kubernetes label selector. Ours has descriptions and bounds, which the client's own lacks. */
@JsonInclude(JsonInclude.Include.NON_NULL)
@JsonIgnoreProperties(ignoreUnknown = true)
public record Selector(
    @Size(max = 32) @JsonPropertyDescription("Labels that a pod must have, with these values.")
        @Nullable Map<String, String> matchLabels,
    @Size(max = 32) @JsonPropertyDescription("Further requirements, all of which a pod must meet.")
        @Nullable List<Requirement> matchExpressions) {

  /** The same selector as the client takes it. */
  public LabelSelector toLabelSelector() {
    return new LabelSelector(
        requireNonNullElse(matchExpressions, List.<Requirement>of()).stream()
            .map(Requirement::toRequirement)
            .toList(),
        requireNonNullElse(matchLabels, Map.of()));
  }

  /** As the API server would decide. An empty selector matches any labels. */
  public boolean matches(Map<String, String> labels) {
    return (matchLabels == null || labels.entrySet().containsAll(matchLabels.entrySet()))
        && (matchExpressions == null
            || matchExpressions.stream().allMatch(rule -> rule.isMetBy(labels.get(rule.key()))));
  }

  /** A requirement on one label. */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  @JsonIgnoreProperties(ignoreUnknown = true)
  @ValidationRule(
      value = "(self.operator in ['In', 'NotIn']) == (has(self.values) && size(self.values) > 0)",
      message = "In and NotIn need values; Exists and DoesNotExist take none")
  public record Requirement(
      @Required @Size(min = 1, max = 317) @JsonPropertyDescription("The label's key.") String key,
      @Required @JsonPropertyDescription("How the label relates to the values.") Operator operator,
      @Size(max = 64) @JsonPropertyDescription("The values for In and NotIn.")
          @Nullable List<String> values) {

    private boolean isMetBy(@Nullable String value) {
      boolean listed = value != null && values != null && values.contains(value);
      return switch (operator) {
        case IN -> listed;
        case NOT_IN -> !listed;
        case EXISTS -> value != null;
        case DOES_NOT_EXIST -> value == null;
      };
    }

    private LabelSelectorRequirement toRequirement() {
      return new LabelSelectorRequirement(
          key, WireName.of(operator), requireNonNullElse(values, List.of()));
    }
  }

  /** The relations between a label and values. */
  public enum Operator {
    @JsonProperty("In")
    IN,
    @JsonProperty("NotIn")
    NOT_IN,
    @JsonProperty("Exists")
    EXISTS,
    @JsonProperty("DoesNotExist")
    DOES_NOT_EXIST
  }
}
