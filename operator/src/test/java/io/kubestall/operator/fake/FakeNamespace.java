package io.kubestall.operator.fake;

import static java.util.Objects.requireNonNull;
import static org.awaitility.Awaitility.await;

import io.fabric8.kubernetes.api.model.ContainerState;
import io.fabric8.kubernetes.api.model.ContainerStatus;
import io.fabric8.kubernetes.api.model.EphemeralContainer;
import io.fabric8.kubernetes.api.model.EventBuilder;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.client.dsl.PodResource;
import io.fabric8.kubernetes.client.dsl.Resource;
import io.kubestall.api.InspectionStatus;
import io.kubestall.api.PolicyStatus;
import io.kubestall.api.StallInspection;
import io.kubestall.api.StallPolicy;
import io.kubestall.operator.Yaml;
import io.kubestall.operator.pods.TargetContainer;
import io.kubestall.operator.status.Conditions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What a user and the kubelet do in one namespace of the fake cluster. Resources are YAML. */
public final class FakeNamespace {
  private final FakeCluster cluster;
  private final String namespace;
  private final AtomicInteger made = new AtomicInteger();

  FakeNamespace(FakeCluster cluster, String namespace) {
    this.cluster = cluster;
    this.namespace = namespace;
  }

  /** Waits, for as long as a busy machine may need, until the reading passes. */
  public static <T> T eventually(Callable<@Nullable T> reading, Predicate<T> condition) {
    return requireNonNull(
        await()
            .atMost(Duration.ofMinutes(1))
            .pollDelay(Duration.ZERO)
            .pollInterval(Duration.ofMillis(80))
            .until(reading, value -> value != null && condition.test(value)));
  }

  /** A pod with one container, {@code app}, whose image is deadlock, idle, or one with no JVM. */
  public void run(String name, String image) {
    start(name, "spec: {containers: [{name: app, image: " + image + "}]}");
  }

  /** A pod labelled {@code app=shop} on the node {@code node}. Without a status, it runs. */
  public void start(String name, String yaml) {
    Pod pod = Yaml.pod(yaml).edit().editMetadata().withName(name).endMetadata().build();
    pod.getMetadata().getLabels().putIfAbsent("app", "shop");
    if (pod.getStatus().getPhase() == null) {
      pod.getSpec().setNodeName("node");
      pod.getStatus().setPhase("Running");
      pod.getStatus().setPodIP("127.0.0.1");
      pod.getStatus()
          .setContainerStatuses(
              TargetContainer.all(pod).stream()
                  .map(container -> cluster.kubelet.started(container.spec()))
                  .toList());
    }
    cluster.client.pods().inNamespace(namespace).resource(pod).create();
  }

  public PodResource pod(String name) {
    return cluster.client.pods().inNamespace(namespace).withName(name);
  }

  public void edit(String name, Consumer<Pod> change) {
    cluster.api.edit(
        "/api/v1/namespaces/" + namespace + "/pods/" + name,
        Pod.class,
        pod -> {
          change.accept(pod);
          return pod;
        });
  }

  public List<EphemeralContainer> sidecars(String pod) {
    return pod(pod).get().getSpec().getEphemeralContainers();
  }

  /** Gives all of the pod's sidecars this state. */
  public void sidecarsBecome(String name, String state) {
    edit(
        name,
        pod ->
            pod.getStatus()
                .getEphemeralContainerStatuses()
                .forEach(sidecar -> sidecar.setState(Yaml.as(ContainerState.class, state))));
  }

  /** The pod's first container ends with this code, and starts again. */
  public void restart(String name, int exitCode) {
    edit(
        name,
        pod -> {
          ContainerStatus before = pod.getStatus().getContainerStatuses().get(0);
          ContainerStatus after = cluster.kubelet.started(pod.getSpec().getContainers().get(0));
          after.setRestartCount(before.getRestartCount() + 1);
          after.setLastState(
              Yaml.as(
                  ContainerState.class,
                  "terminated: {exitCode: %d, reason: Error, containerID: '%s', finishedAt: '%s'}"
                      .formatted(exitCode, before.getContainerID(), now())));
          pod.getStatus().getContainerStatuses().set(0, after);
        });
  }

  /** The kubelet's Event, two seconds on, since its times are whole seconds. */
  public void failProbe(String pod, String container, String message) {
    cluster.clock.advance(Duration.ofSeconds(2));
    var event =
        new EventBuilder()
            .withNewMetadata()
            .withGenerateName(pod)
            .endMetadata()
            .withNewInvolvedObject()
            .withKind("Pod")
            .withName(pod)
            .withUid(pod(pod).get().getMetadata().getUid())
            .withFieldPath("spec.containers{" + container + "}")
            .endInvolvedObject()
            .withReason("Unhealthy")
            .withMessage(message)
            .withLastTimestamp(now());
    cluster.client.v1().events().inNamespace(namespace).resource(event.build()).create();
  }

  /** Creates an inspection with this spec, and returns its name. */
  public String submit(String spec) {
    String name = "inspection-" + made.incrementAndGet();
    post("StallInspection", "stallinspections", name, spec);
    return name;
  }

  public InspectionStatus inspect(String spec) {
    return finished(submit(spec));
  }

  public InspectionStatus finished(String inspection) {
    return awaitStatus(inspection, status -> status.phase().finished());
  }

  public InspectionStatus awaitStatus(String name, Predicate<InspectionStatus> condition) {
    return eventually(() -> inspection(name).get().getStatus(), condition);
  }

  public Resource<StallInspection> inspection(String name) {
    return cluster.client.resources(StallInspection.class).inNamespace(namespace).withName(name);
  }

  public List<StallInspection> inspections() {
    return cluster.client.resources(StallInspection.class).inNamespace(namespace).list().getItems();
  }

  /** Waits until there are so many inspections, all finished. */
  public List<StallInspection> awaitInspections(int count) {
    return eventually(
        this::inspections,
        all -> all.size() == count && all.stream().allMatch(StallInspection::finished));
  }

  /** Creates a policy named {@code policy} for {@code app=shop}, and returns its first status. */
  public PolicyStatus policy(String fields) {
    String spec = "{selector: {matchLabels: {app: shop}}, " + fields + "}";
    post("StallPolicy", "stallpolicies", "policy", spec);
    return awaitPolicy(any -> true);
  }

  public Resource<StallPolicy> policy() {
    return cluster.client.resources(StallPolicy.class).inNamespace(namespace).withName("policy");
  }

  public PolicyStatus awaitPolicy(Predicate<PolicyStatus> condition) {
    return eventually(() -> policy().get().getStatus(), condition);
  }

  // Untyped, so that the server fills in the defaults.
  private void post(String kind, String plural, String name, String spec) {
    String yaml = "{apiVersion: kubestall.io/v1alpha1, kind: %s, metadata: {name: %s}, spec: %s}";
    cluster.client.raw(
        "/apis/kubestall.io/v1alpha1/namespaces/" + namespace + "/" + plural,
        "POST",
        Yaml.as(Map.class, yaml.formatted(kind, name, spec)));
  }

  private String now() {
    return Conditions.time(cluster.clock.instant());
  }
}
