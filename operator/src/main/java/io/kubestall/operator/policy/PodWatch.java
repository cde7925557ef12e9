package io.kubestall.operator.policy;

import io.fabric8.kubernetes.api.model.Event;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.informers.ResourceEventHandler;
import io.fabric8.kubernetes.client.informers.SharedIndexInformer;
import io.fabric8.kubernetes.client.informers.cache.ReducedStateItemStore;
import io.kubestall.api.Triggers;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/**
 * Watches the pods that one policy selects, and their failed probes. The API server filters both,
 * so the operator holds nothing of pods that no policy selects.
 */
final class PodWatch implements AutoCloseable {
  private static final long PAGE = 100;

  private final Map<String, PodState> pods = new ConcurrentHashMap<>();
  private final List<SharedIndexInformer<?>> informers = new ArrayList<>();
  private final KubernetesClient client;
  private final Triggers triggers;
  private final Consumer<Signal> signals;
  private final Runnable changed;
  private final Clock clock;

  /** {@code changed} is called when pods come or go. */
  PodWatch(
      KubernetesClient client,
      Triggers triggers,
      Consumer<Signal> signals,
      Runnable changed,
      Clock clock) {
    this.client = client;
    this.triggers = triggers;
    this.signals = signals;
    this.changed = changed;
    this.clock = clock;
  }

  void start(String namespace, String selector) {
    run(
        client
            .pods()
            .inNamespace(namespace)
            .withLabelSelector(selector)
            .withLimit(PAGE)
            .runnableInformer(0),
        Pod.class,
        this::seen,
        this::gone);
    if (triggers.probeFailure() != null) {
      var unhealthy =
          client
              .v1()
              .events()
              .inNamespace(namespace)
              .withFields(Map.of("reason", "Unhealthy", "involvedObject.kind", "Pod"));
      run(
          unhealthy.withLimit(PAGE).runnableInformer(0),
          Event.class,
          this::unhealthy,
          expired -> {});
    }
  }

  Map<String, PodState> pods() {
    return pods;
  }

  /** False once a watch has ended for good. */
  boolean alive() {
    return informers.stream().allMatch(SharedIndexInformer::isRunning);
  }

  @Override
  public void close() {
    informers.forEach(SharedIndexInformer::close);
  }

  private void seen(Pod pod) {
    PodState before = pods.get(pod.getMetadata().getName());
    PodState now = PodState.of(pod, before, clock.instant());
    pods.put(now.name(), now);
    if (triggers.probeFailure() != null) {
      PodSignals.lostReadiness(before, now, clock.instant()).forEach(signals);
    }
    if (triggers.crash() != null) {
      PodSignals.crashes(before, now, clock.instant()).forEach(signals);
    }
    if (before == null) {
      changed.run();
    }
  }

  private void gone(Pod pod) {
    pods.remove(pod.getMetadata().getName());
    changed.run();
  }

  private void unhealthy(Event event) {
    Optional.ofNullable(pods.get(event.getInvolvedObject().getName()))
        .flatMap(pod -> PodSignals.failedProbe(event, pod, clock.instant()))
        .ifPresent(signals);
  }

  private <T extends HasMetadata> void run(
      SharedIndexInformer<T> informer, Class<T> type, Consumer<T> seen, Consumer<T> gone) {
    informers.add(informer);
    informer
        .itemStore(
            new ReducedStateItemStore<>(
                ReducedStateItemStore.NAME_KEY_STATE, type, client.getKubernetesSerialization()))
        .addEventHandler(
            new ResourceEventHandler<>() {
              @Override
              public void onAdd(T added) {
                seen.accept(added);
              }

              @Override
              public void onUpdate(T before, T after) {
                seen.accept(after);
              }

              @Override
              public void onDelete(T deleted, boolean finalStateUnknown) {
                gone.accept(deleted);
              }
            })
        .run();
  }
}
