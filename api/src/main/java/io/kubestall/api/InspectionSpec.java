package io.kubestall.api;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Default;
import io.fabric8.generator.annotation.Max;
import io.fabric8.generator.annotation.Min;
import io.fabric8.generator.annotation.Pattern;
import io.fabric8.generator.annotation.Required;
import io.fabric8.generator.annotation.Size;
import io.fabric8.generator.annotation.ValidationRule;
import org.jspecify.annotations.Nullable;

/** What to inspect and how. The API server fills in the defaults. */
@JsonInclude(JsonInclude.Include.NON_NULL)
@JsonIgnoreProperties(ignoreUnknown = true)
@ValidationRule(
    value =
        "duration(self.timeout).getSeconds() >= (self.threadDumps.count - 1) * duration(self.threadDumps.interval).getSeconds() + 5",
    message =
        "timeout must be at least 5s longer than the thread dumps take, which is (count - 1) * interval")
public record InspectionSpec(
    @Required @JsonPropertyDescription("The JVMs to inspect, in the inspection's own namespace.")
        Target target,
    @Default("{}") @JsonPropertyDescription("How many thread dumps to take, and how far apart.")
        ThreadDumps threadDumps,
    @JsonPropertyDescription(
            "When to take a core of the JVM as well. A core stops the JVM while it is copied and holds all of its memory, secrets included, so the administrator has to allow cores. By default none is taken.")
        @Nullable CoreDump coreDump,
    @Default("5m")
        @Pattern(Durations.PATTERN)
        @Size(max = Durations.MAX_LENGTH)
        @ValidationRule(
            value = "duration(self) <= duration('2h')",
            message = "timeout must be at most 2h")
        @JsonPropertyDescription(
            "How long after its creation the inspection ends at the latest, up to 2h. What was collected until shortly before then is still analyzed.")
        String timeout) {

  /** The series of thread dumps. */
  @JsonInclude(JsonInclude.Include.NON_DEFAULT)
  @JsonIgnoreProperties(ignoreUnknown = true)
  public record ThreadDumps(
      @Default("3")
          @Min(1)
          @Max(30)
          @JsonPropertyDescription(
              "The number of dumps, 1 to 30. One proves a deadlock; a hot thread or stuck I/O shows only across several.")
          int count,
      @Default("2s")
          @Pattern(Durations.PATTERN)
          @Size(max = Durations.MAX_LENGTH)
          @ValidationRule(
              value = "duration(self) >= duration('1s') && duration(self) <= duration('5m')",
              message = "interval must be between 1s and 5m")
          @JsonPropertyDescription("The time between two dumps, 1s to 5m.")
          String interval) {}

  /** When to take a core. */
  public enum CoreDump {
    @JsonProperty("IfUnresponsive")
    IF_UNRESPONSIVE,
    @JsonProperty("Always")
    ALWAYS
  }
}
