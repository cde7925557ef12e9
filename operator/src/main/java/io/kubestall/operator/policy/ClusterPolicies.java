package io.kubestall.operator.policy;

import io.fabric8.kubernetes.api.model.Namespace;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.kubestall.api.StallPolicy;
import io.kubestall.operator.pods.JvmImages;
import io.kubestall.operator.pods.OptOut;
import io.kubestall.operator.pods.TargetContainer;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The cluster's policies at work, and the choice of the one that acts on a pod's signal. */
final class ClusterPolicies {
  /** By name, which decides between two that cover one pod. */
  private final Map<String, ActiveClusterPolicy> active = new ConcurrentSkipListMap<>();

  private final KubernetesClient client;
  private final JvmImages images;
  private final Consumer<String> changed;
  private final Clock clock;
  private @Nullable ClusterWatch watch;

  /** {@code changed} is given the name of a policy whose status may have changed. */
  ClusterPolicies(
      KubernetesClient client, JvmImages images, Consumer<String> changed, Clock clock) {
    this.client = client;
    this.images = images;
    this.changed = changed;
    this.clock = clock;
  }

  @Nullable ActiveClusterPolicy get(String name) {
    return active.get(name);
  }

  /** All policies share one watch, which is started again here if it has ended. */
  synchronized void put(String name, ActiveClusterPolicy policy) {
    active.put(name, policy);
    if (watch == null || !watch.alive()) {
      stop();
      watch = new ClusterWatch(client, this::signal, () -> active.keySet().forEach(changed), clock);
      watch.start();
    }
  }

  synchronized void remove(String name) {
    active.remove(name);
    if (active.isEmpty()) {
      stop();
    }
  }

  synchronized void stop() {
    if (watch != null) {
      watch.close();
    }
  }

  /** Fires for an alert, if a policy covers it, and says whether one does. */
  boolean alert(Alert alert) {
    if (active.values().stream().noneMatch(policy -> policy.hasTrigger(alert))
        || !alert.namesAPod()) {
      return false;
    }
    Pod pod = client.pods().inNamespace(alert.namespace()).withName(alert.pod()).get();
    return pod != null && fire(pod, alert.signal(clock.instant()), it -> it.hasTrigger(alert));
  }

  private void signal(Pod pod, Signal signal) {
    fire(pod, signal, policy -> policy.hasTrigger(signal.type()));
  }

  /** What needs no request is asked first. */
  private boolean fire(Pod pod, Signal signal, Predicate<ActiveClusterPolicy> triggered) {
    List<Map.Entry<String, ActiveClusterPolicy>> willing =
        active.entrySet().stream()
            .filter(entry -> triggered.test(entry.getValue()) && entry.getValue().selects(pod))
            .toList();
    if (willing.isEmpty() || OptOut.isOn(pod) || !mayRunJvm(pod, signal.container())) {
      return false;
    }
    String name = pod.getMetadata().getNamespace();
    Namespace namespace = client.namespaces().withName(name).get();
    if (namespace == null || OptOut.isOn(namespace) || hasOwnPolicy(pod)) {
      return false;
    }
    for (Map.Entry<String, ActiveClusterPolicy> policy : willing) {
      if (policy.getValue().selects(namespace)) {
        policy.getValue().fire(name, signal);
        changed.accept(policy.getKey());
        return true;
      }
    }
    return false;
  }

  private boolean mayRunJvm(Pod pod, @Nullable String container) {
    return TargetContainer.all(pod).stream()
        .filter(each -> container == null || each.name().equals(container))
        .anyMatch(each -> images.mayRunJvm(pod, each));
  }

  private boolean hasOwnPolicy(Pod pod) {
    return client
        .resources(StallPolicy.class)
        .inNamespace(pod.getMetadata().getNamespace())
        .list()
        .getItems()
        .stream()
        .anyMatch(own -> own.getSpec().selector().matches(pod.getMetadata().getLabels()));
  }
}
