package io.kubestall.cluster;

import static java.util.Objects.requireNonNull;
import static org.awaitility.Awaitility.await;

import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.ContainerStatus;
import io.fabric8.kubernetes.api.model.EphemeralContainer;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.PodBuilder;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.dsl.PodResource;
import io.fabric8.kubernetes.client.dsl.Resource;
import io.kubestall.api.InspectionStatus;
import io.kubestall.api.PolicyStatus;
import io.kubestall.api.StallInspection;
import io.kubestall.api.StallPolicy;
import io.kubestall.testkit.ChildJvm;
import io.kubestall.testkit.Run;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A namespace of one test's own. */
public final class Space implements AutoCloseable {
  public static final Duration PATIENCE = Duration.ofMinutes(2);

  private final KubernetesClient client = Cluster.client();
  private final String name = "kubestall-test-" + UUID.randomUUID().toString().substring(0, 8);
  private final AtomicInteger inspections = new AtomicInteger();

  /** It enforces the restricted Pod Security level. */
  public Space() {
    enforce("restricted");
  }

  public String name() {
    return name;
  }

  public void enforce(String level) {
    Cluster.script("namespace", List.of(name, level)).succeeded();
  }

  public PodResource pod(String pod) {
    return client.pods().inNamespace(name).withName(pod);
  }

  public Pod create(PodBuilder pod) {
    return client.pods().inNamespace(name).resource(pod.build()).create();
  }

  /** Creates the pod, and waits until it is ready and its scenarios have reached their state. */
  public Pod start(PodBuilder pod) {
    return ready(create(pod).getMetadata().getName());
  }

  public Pod ready(String podName) {
    Pod pod = pod(podName).waitUntilReady(PATIENCE.toSeconds(), TimeUnit.SECONDS);
    for (Container container : pod.getSpec().getContainers()) {
      if (container.getImage().contains("/scenarios")) {
        await()
            .atMost(PATIENCE)
            .until(
                () ->
                    pod(podName)
                        .inContainer(container.getName())
                        .getLog()
                        .contains(ChildJvm.READY));
      }
    }
    return pod;
  }

  public Pod awaitPod(String pod, Predicate<Pod> condition) {
    return pod(pod)
        .waitUntilCondition(
            seen -> seen != null && condition.test(seen), PATIENCE.toSeconds(), TimeUnit.SECONDS);
  }

  /** Inspects the pod {@code app} with one dump. */
  public InspectionStatus inspectApp() {
    return inspect("{target: {pod: app}, threadDumps: {count: 1}}");
  }

  /** Creates an inspection with this YAML spec, and waits for its end. */
  public InspectionStatus inspect(String spec) {
    return finished(submit(spec));
  }

  /** Creates an inspection with this YAML spec, and returns its name. */
  public String submit(String spec) {
    return submit("inspection-" + inspections.incrementAndGet(), spec);
  }

  public String submit(String inspection, String spec) {
    post("StallInspection", "stallinspections", inspection, spec);
    return inspection;
  }

  public Resource<StallInspection> inspection(String inspection) {
    return client.resources(StallInspection.class).inNamespace(name).withName(inspection);
  }

  public InspectionStatus finished(String inspection) {
    return awaitStatus(inspection, status -> status.phase().finished());
  }

  public InspectionStatus awaitStatus(String inspection, Predicate<InspectionStatus> condition) {
    return requireNonNull(
        inspection(inspection)
            .waitUntilCondition(
                seen ->
                    seen != null && seen.getStatus() != null && condition.test(seen.getStatus()),
                PATIENCE.toSeconds(),
                TimeUnit.SECONDS)
            .getStatus());
  }

  public List<EphemeralContainer> sidecars(String pod) {
    return pod(pod).get().getSpec().getEphemeralContainers();
  }

  public int restarts(String pod) {
    return pod(pod).get().getStatus().getContainerStatuses().stream()
        .mapToInt(ContainerStatus::getRestartCount)
        .sum();
  }

  /** Creates a policy named {@code policy} with this YAML spec, and returns its first status. */
  public PolicyStatus policy(String spec) {
    post("StallPolicy", "stallpolicies", "policy", spec);
    return awaitPolicy(any -> true);
  }

  public PolicyStatus awaitPolicy(Predicate<PolicyStatus> condition) {
    return requireNonNull(
        client
            .resources(StallPolicy.class)
            .inNamespace(name)
            .withName("policy")
            .waitUntilCondition(
                seen ->
                    seen != null && seen.getStatus() != null && condition.test(seen.getStatus()),
                PATIENCE.toSeconds(),
                TimeUnit.SECONDS)
            .getStatus());
  }

  public List<StallInspection> inspections() {
    return client.resources(StallInspection.class).inNamespace(name).list().getItems();
  }

  /** Waits until there are so many inspections, all finished, and returns them. */
  public List<StallInspection> awaitInspections(int count) {
    return await()
        .atMost(PATIENCE)
        .pollInterval(Duration.ofMillis(300))
        .until(
            this::inspections,
            all -> all.size() == count && all.stream().allMatch(StallInspection::finished));
  }

  /** Deadlocks a pod that runs the ProbedServer scenario. */
  public void stall(String pod) {
    client.raw("/api/v1/namespaces/" + name + "/pods/" + pod + ":8080/proxy/stall");
  }

  public Run kubectl(String... arguments) {
    return Cluster.kubectl(
        Stream.concat(Stream.of("-n", name), Stream.of(arguments)).toArray(String[]::new));
  }

  // Untyped, so that the API server gets the spec as it is written.
  private void post(String kind, String plural, String resource, String spec) {
    String yaml =
        "apiVersion: kubestall.io/v1alpha1\nkind: %s\nmetadata: {name: %s}\nspec: %s\n"
            .formatted(kind, resource, spec);
    client.raw(
        "/apis/kubestall.io/v1alpha1/namespaces/" + name + "/" + plural,
        "POST",
        client.getKubernetesSerialization().unmarshal(yaml, Map.class));
  }

  @Override
  public void close() {
    client.pods().inNamespace(name).withGracePeriod(0).delete();
    client.namespaces().withName(name).delete();
  }
}
