package io.kubestall.api;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Default;
import io.fabric8.generator.annotation.Max;
import io.fabric8.generator.annotation.Min;
import io.fabric8.generator.annotation.Pattern;
import io.fabric8.generator.annotation.Size;
import io.fabric8.generator.annotation.ValidationRule;
import org.jspecify.annotations.Nullable;

/** The search for a memory leak. */
@JsonInclude(JsonInclude.Include.NON_DEFAULT)
@JsonIgnoreProperties(ignoreUnknown = true)
public record Memory(
    @Default("3")
        @Min(1)
        @Max(20)
        @JsonPropertyDescription(
            "The number of class histograms, 1 to 20. A leak shows across three or more. Each pauses the JVM for a full collection.")
        int histograms,
    @Default("10s")
        @Pattern(Durations.PATTERN)
        @Size(max = Durations.MAX_LENGTH)
        @ValidationRule(
            value = "duration(self) >= duration('1s') && duration(self) <= duration('30m')",
            message = "interval must be between 1s and 30m")
        @JsonPropertyDescription("The time between two histograms, 1s to 30m.")
        String interval,
    @JsonPropertyDescription(
            "Which objects to put into a heap dump. A dump pauses the JVM and holds its data, secrets included, so the administrator has to allow heap dumps. By default none is taken.")
        @Nullable HeapDump heapDump) {

  /** Which objects a heap dump holds. */
  public enum HeapDump {
    @JsonProperty("Live")
    LIVE,
    @JsonProperty("All")
    ALL
  }
}
