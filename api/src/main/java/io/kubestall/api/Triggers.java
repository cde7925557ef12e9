package io.kubestall.api;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Default;
import io.fabric8.generator.annotation.Min;
import io.fabric8.generator.annotation.Pattern;
import io.fabric8.generator.annotation.Required;
import io.fabric8.generator.annotation.Size;
import io.fabric8.generator.annotation.ValidationRule;
import io.fabric8.kubernetes.api.model.IntOrString;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** When a policy inspects a pod. */
@JsonInclude(JsonInclude.Include.NON_NULL)
@JsonIgnoreProperties(ignoreUnknown = true)
@ValidationRule(
    value =
        "has(self.probeFailure) || has(self.throughput) || has(self.alert) || has(self.crash) || has(self.schedule)",
    message = "give at least one trigger, such as probeFailure: {}")
public record Triggers(
    @JsonPropertyDescription(
            "When a liveness or readiness probe starts to fail, or a ready container stops being ready. Not while a pod starts or is being deleted.")
        @Nullable Enabled probeFailure,
    @JsonPropertyDescription(
            "When a counter on the pod's own Prometheus endpoint rises too slowly or too fast.")
        @Nullable Throughput throughput,
    @JsonPropertyDescription(
            "When Alertmanager sends the operator a firing alert whose namespace and pod labels name one of the pods.")
        @Nullable Alert alert,
    @JsonPropertyDescription("When a container ends with an error or is killed for memory.")
        @Nullable Enabled crash,
    @JsonPropertyDescription("At set times, up to template.target.maxPods pods in one inspection.")
        @Nullable Schedule schedule) {

  /** A trigger with nothing to set. */
  @JsonIgnoreProperties(ignoreUnknown = true)
  public record Enabled() {}

  /** Bounds on a counter's rate. */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  @JsonIgnoreProperties(ignoreUnknown = true)
  @ValidationRule(
      value = "has(self.below) || has(self.above)",
      message = "give below, above or both")
  @ValidationRule(
      value = "!has(self.below) || !has(self.above) || self.below < self.above",
      message = "below must be less than above")
  public record Throughput(
      @Required
          @Pattern("^[a-zA-Z_:][a-zA-Z0-9_:]*$")
          @Size(max = 200)
          @JsonPropertyDescription("The counter's name. Its series are added up.")
          String metric,
      @Size(max = 16) @JsonPropertyDescription("Count only the series that have these labels.")
          @Nullable Map<String, String> labels,
      @Required
          @JsonPropertyDescription(
              "The number or name of the pod's port that serves metrics over plain HTTP. The pod has to declare it.")
          IntOrString port,
      @Default("/metrics")
          @Pattern("^/[-a-zA-Z0-9_./]*$")
          @Size(max = 200)
          @JsonPropertyDescription("The path of the metrics.")
          String path,
      @Min(0) @JsonPropertyDescription("Fire when the counter rises by less than this per second.")
          @Nullable Double below,
      @Min(0) @JsonPropertyDescription("Fire when the counter rises by more than this per second.")
          @Nullable Double above,
      @Default("1m")
          @Pattern(Durations.PATTERN)
          @Size(max = Durations.MAX_LENGTH)
          @ValidationRule(
              value = "duration(self) >= duration('2s') && duration(self) <= duration('1h')",
              message = "window must be between 2s and 1h")
          @JsonPropertyDescription("The time over which the rate is taken, 2s to 1h.")
          String window,
      @Default("2m")
          @Pattern(Durations.PATTERN)
          @Size(max = Durations.MAX_LENGTH)
          @JsonPropertyDescription("How long after a container's start the measuring begins.")
          String warmUp) {}

  /** Which alerts count. */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  @JsonIgnoreProperties(ignoreUnknown = true)
  public record Alert(
      @Size(max = 64) @JsonPropertyDescription("The alerts' names. By default any alert.")
          @Nullable List<String> names) {}

  /** Set times. */
  @JsonIgnoreProperties(ignoreUnknown = true)
  public record Schedule(
      @Required
          @Pattern("^\\S+( +\\S+){4}$")
          @Size(max = 200)
          @JsonPropertyDescription(
              "Five cron fields: minute, hour, day of the month, month, day of the week.")
          String cron,
      @Default("UTC")
          @Size(max = 64)
          @JsonPropertyDescription("The time zone's name, such as Europe/Berlin.")
          String timeZone) {}
}
