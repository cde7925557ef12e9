package io.kubestall.api;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Default;
import io.fabric8.generator.annotation.Pattern;
import io.fabric8.generator.annotation.Size;
import io.fabric8.generator.annotation.ValidationRule;

/** A sampling profile. */
@JsonInclude(JsonInclude.Include.NON_NULL)
@JsonIgnoreProperties(ignoreUnknown = true)
public record Profile(
    @Default("cpu") @JsonPropertyDescription("What to sample.") Event event,
    @Default("10s")
        @Pattern(Durations.PATTERN)
        @Size(max = Durations.MAX_LENGTH)
        @ValidationRule(
            value = "duration(self) >= duration('1s') && duration(self) <= duration('10m')",
            message = "duration must be between 1s and 10m")
        @JsonPropertyDescription("How long to sample, 1s to 10m.")
        String duration,
    @Default("10ms")
        @Pattern(Durations.PATTERN)
        @Size(max = Durations.MAX_LENGTH)
        @ValidationRule(
            value = "duration(self) >= duration('1ms') && duration(self) <= duration('1s')",
            message = "interval must be between 1ms and 1s")
        @JsonPropertyDescription("The time between two samples of cpu, wall or itimer, 1ms to 1s.")
        String interval) {

  /** The events, by async-profiler's names. */
  public enum Event {
    @JsonProperty("cpu")
    CPU,
    @JsonProperty("alloc")
    ALLOC,
    @JsonProperty("lock")
    LOCK,
    @JsonProperty("wall")
    WALL,
    @JsonProperty("itimer")
    ITIMER
  }
}
