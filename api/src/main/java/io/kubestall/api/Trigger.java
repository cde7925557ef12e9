package io.kubestall.api;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Required;
import io.fabric8.generator.annotation.Size;

/** Why a policy made an inspection. */
@JsonInclude(JsonInclude.Include.NON_NULL)
@JsonIgnoreProperties(ignoreUnknown = true)
public record Trigger(
    @Required @Size(max = 253) @JsonPropertyDescription("The name of the StallPolicy.")
        String policy,
    @Required @JsonPropertyDescription("Which of its triggers fired.") Type type,
    @Size(max = 1024) @JsonPropertyDescription("What was seen, such as 0.2 per second over 1m.")
        String measured,
    @Size(max = 1024)
        @JsonPropertyDescription("What should have been seen, such as at least 10 per second.")
        String expected) {

  /** The kinds of trigger. */
  public enum Type {
    @JsonProperty("ProbeFailure")
    PROBE_FAILURE,
    @JsonProperty("Throughput")
    THROUGHPUT,
    @JsonProperty("Alert")
    ALERT,
    @JsonProperty("Crash")
    CRASH,
    @JsonProperty("Schedule")
    SCHEDULE
  }
}
