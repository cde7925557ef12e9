package io.kubestall.api;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Default;
import io.fabric8.generator.annotation.Max;
import io.fabric8.generator.annotation.Min;
import io.fabric8.generator.annotation.Pattern;
import io.fabric8.generator.annotation.Required;
import io.fabric8.generator.annotation.Size;
import io.fabric8.generator.annotation.ValidationRule;
import org.jspecify.annotations.Nullable;

/** Which pods to watch, for what, and how to inspect them. The API server fills in the defaults. */
@JsonInclude(JsonInclude.Include.NON_NULL)
@JsonIgnoreProperties(ignoreUnknown = true)
public record PolicySpec(
    @Required @JsonPropertyDescription("The pods to watch, in the policy's own namespace.")
        Selector selector,
    @Required @JsonPropertyDescription("When to inspect a pod. At least one is needed.")
        Triggers triggers,
    @Default("{}")
        @JsonPropertyDescription(
            "The spec of each inspection, less the pod. With target.container set, probes and crashes of other containers are ignored.")
        InspectionSpec template,
    @Default("10m")
        @Pattern(Durations.PATTERN)
        @Size(max = Durations.MAX_LENGTH)
        @ValidationRule(
            value = "duration(self) <= duration('24h')",
            message = "cooldown must be at most 24h")
        @JsonPropertyDescription(
            "The least time between two inspections of one container, up to 24h.")
        String cooldown,
    @Default("{}")
        @JsonPropertyDescription(
            "The most inspections that the policy makes, over all of its pods.")
        RateLimit rateLimit,
    @Default("20")
        @Min(1)
        @Max(500)
        @JsonPropertyDescription(
            "How many finished inspections of this policy to keep, 1 to 500. Those that found no cause are deleted first, then the oldest.")
        int historyLimit,
    @Default("false")
        @JsonPropertyDescription("Make no inspections, and only count the triggers as held back.")
        boolean suspend,
    @JsonPropertyDescription("The namespaces to watch. By default all of them.")
        @Nullable Selector namespaceSelector) {

  /** For a StallPolicy, which has no namespaceSelector. */
  public PolicySpec(
      Selector selector,
      Triggers triggers,
      InspectionSpec template,
      String cooldown,
      RateLimit rateLimit,
      int historyLimit,
      boolean suspend) {
    this(selector, triggers, template, cooldown, rateLimit, historyLimit, suspend, null);
  }

  /** So many inspections in so much time. */
  @JsonInclude(JsonInclude.Include.NON_DEFAULT)
  @JsonIgnoreProperties(ignoreUnknown = true)
  public record RateLimit(
      @Default("20")
          @Min(1)
          @Max(200)
          @JsonPropertyDescription("The number of inspections, 1 to 200.")
          int inspections,
      @Default("10m")
          @Pattern(Durations.PATTERN)
          @Size(max = Durations.MAX_LENGTH)
          @ValidationRule(
              value = "duration(self) >= duration('1s') && duration(self) <= duration('24h')",
              message = "per must be between 1s and 24h")
          @JsonPropertyDescription("The sliding window in which they are counted, 1s to 24h.")
          String per) {}
}
