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

/** The JVMs to inspect. */
@JsonInclude(JsonInclude.Include.NON_NULL)
@JsonIgnoreProperties(ignoreUnknown = true)
@ValidationRule(
    value = "[has(self.pod), has(self.selector), has(self.workload)].exists_one(given, given)",
    message = "give exactly one of pod, selector and workload")
public record Target(
    @Pattern(Target.OBJECT_NAME) @Size(max = 253) @JsonPropertyDescription("The name of one pod.")
        @Nullable String pod,
    @JsonPropertyDescription("The pods that have these labels.") @Nullable Selector selector,
    @JsonPropertyDescription("The pods of a workload.") @Nullable Workload workload,
    @Pattern("^[a-z0-9]([-a-z0-9]*[a-z0-9])?$")
        @Size(max = 63)
        @JsonPropertyDescription(
            "The container that runs the JVM. By default the first in which a JVM is found, starting with the one that the pod's kubectl.kubernetes.io/default-container annotation names.")
        @Nullable String container,
    @Pattern("^[^\\x00-\\x1f]*$")
        @Size(min = 1, max = 256)
        @JsonPropertyDescription(
            "Inspect only JVMs whose main class or jar contains this text, in any case. By default every JVM of the container.")
        @Nullable String jvm,
    @Default("10")
        @Min(1)
        @Max(50)
        @JsonPropertyDescription(
            "The most pods of a selector or workload to inspect, 1 to 50. Running pods that are not ready come first.")
        int maxPods) {

  static final String OBJECT_NAME = "^[a-z0-9]([-a-z0-9.]*[a-z0-9])?$";

  /** A controller of pods. */
  @JsonIgnoreProperties(ignoreUnknown = true)
  public record Workload(
      @Required @JsonPropertyDescription("The workload's kind.") Kind kind,
      @Required
          @Pattern(Target.OBJECT_NAME)
          @Size(max = 253)
          @JsonPropertyDescription("The workload's name.")
          String name) {}

  /** The kinds of workload. */
  public enum Kind {
    @JsonProperty("Deployment")
    DEPLOYMENT,
    @JsonProperty("StatefulSet")
    STATEFUL_SET,
    @JsonProperty("DaemonSet")
    DAEMON_SET,
    @JsonProperty("Job")
    JOB
  }
}
