package io.kubestall.cluster;

import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.ContainerBuilder;
import io.fabric8.kubernetes.api.model.PodBuilder;
import io.fabric8.kubernetes.api.model.Probe;
import io.fabric8.kubernetes.api.model.ProbeBuilder;
import io.fabric8.kubernetes.api.model.Quantity;
import io.fabric8.kubernetes.api.model.ResourceRequirements;
import io.fabric8.kubernetes.api.model.ResourceRequirementsBuilder;
import io.kubestall.testkit.Project;
import java.util.function.UnaryOperator;

/** Pods that pass the restricted Pod Security level, for tests to vary. */
public final class Pods {
  public static final String SCENARIOS = "io.kubestall.scenarios.";

  private Pods() {}

  public static String image(String name) {
    String registry = System.getenv().getOrDefault("REGISTRY", "");
    return (registry.isEmpty() ? "localhost/kubestall" : registry)
        + "/"
        + name
        + ":"
        + Project.version();
  }

  /** A pod named {@code app} whose one container, {@code app}, runs a scenario. */
  public static PodBuilder running(String scenario, String... jvmOptions) {
    return of(jvm("app", scenario, jvmOptions).build());
  }

  /** A pod named {@code app} that runs as 10001:10002. */
  public static PodBuilder of(Container... containers) {
    return new PodBuilder()
        .withNewMetadata()
        .withName("app")
        .endMetadata()
        .withNewSpec()
        .withTerminationGracePeriodSeconds(0L)
        .withAutomountServiceAccountToken(false)
        .withNewSecurityContext()
        .withRunAsNonRoot(true)
        .withRunAsUser(10001L)
        .withRunAsGroup(10002L)
        .withNewSeccompProfile()
        .withType("RuntimeDefault")
        .endSeccompProfile()
        .endSecurityContext()
        .withContainers(containers)
        .endSpec();
  }

  /** A container that runs a scenario, from an image with no shell and no JDK tools. */
  public static ContainerBuilder jvm(String name, String scenario, String... jvmOptions) {
    return confined(name, "scenarios")
        .withArgs("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1")
        .addToArgs(jvmOptions)
        .addToArgs((SCENARIOS + scenario).split(" ", -1));
  }

  /**
   * A pod labelled {@code app=shop} that runs the ProbedServer scenario, as {@code probes} edits
   * it.
   */
  public static PodBuilder server(String name, UnaryOperator<ContainerBuilder> probes) {
    var container =
        jvm("app", "ProbedServer").addNewPort().withName("http").withContainerPort(8080).endPort();
    return of(probes.apply(container).build())
        .editMetadata()
        .withName(name)
        .addToLabels("app", "shop")
        .endMetadata();
  }

  /** A probe of the ProbedServer scenario. */
  public static Probe probe(int periodSeconds, int failureThreshold) {
    return new ProbeBuilder()
        .withPeriodSeconds(periodSeconds)
        .withFailureThreshold(failureThreshold)
        .withNewHttpGet()
        .withPath("/healthz")
        .withNewPort("http")
        .endHttpGet()
        .build();
  }

  /** Limits alone, which the requests then equal. */
  public static ResourceRequirements guaranteed(String cpu, String memory) {
    return new ResourceRequirementsBuilder()
        .addToLimits("cpu", new Quantity(cpu))
        .addToLimits("memory", new Quantity(memory))
        .build();
  }

  /** A container with no JVM in it. */
  public static ContainerBuilder shell(String name, String script) {
    return confined(name, "busybox").withCommand("sh", "-c", script);
  }

  /** A container of one of the test images, with no privilege. */
  public static ContainerBuilder confined(String name, String image) {
    return new ContainerBuilder()
        .withName(name)
        .withImage(image(image))
        .withNewSecurityContext()
        .withAllowPrivilegeEscalation(false)
        .withNewCapabilities()
        .withDrop("ALL")
        .endCapabilities()
        .endSecurityContext();
  }
}
