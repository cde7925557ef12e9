package io.kubestall.operator.policy;

import io.fabric8.kubernetes.api.model.Event;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.KubernetesResourceList;
import io.fabric8.kubernetes.api.model.ListOptionsBuilder;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientException;
import io.fabric8.kubernetes.client.Watch;
import io.fabric8.kubernetes.client.Watcher;
import io.fabric8.kubernetes.client.WatcherException;
import io.fabric8.kubernetes.client.dsl.FilterWatchListDeletable;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/**
 * Watches all pods, and their failed probes, and keeps none of them: each change is judged by
 * itself, so the operator's memory is the same in a cluster of any size.
 */
final class ClusterWatch implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(ClusterWatch.class);
  private static final int MOST_WAITING = 200;
  private static final int MOST_REMEMBERED = 2000;

  private record Incident(String podUid, Signal signal) {}

  private final KubernetesClient client;
  private final BiConsumer<Pod, Signal> signals;
  private final Runnable ended;
  private final Clock clock;
  private final List<Watch> watches = new ArrayList<>();

  /** Every later change of a pod shows its last crash again. */
  private final Set<Incident> told = new LinkedHashSet<>();

  /** In a storm the oldest give way: a pod that is still ill fails its probe again. */
  private final ThreadPoolExecutor worker =
      new ThreadPoolExecutor(
          2,
          2,
          0,
          TimeUnit.SECONDS,
          new ArrayBlockingQueue<>(MOST_WAITING),
          work -> new Thread(work, "cluster-policies"),
          new ThreadPoolExecutor.DiscardOldestPolicy());

  private volatile boolean alive = true;

  /** {@code ended} is called when a watch has ended for good. */
  ClusterWatch(
      KubernetesClient client, BiConsumer<Pod, Signal> signals, Runnable ended, Clock clock) {
    this.client = client;
    this.signals = signals;
    this.ended = ended;
    this.clock = clock;
  }

  void start() {
    try {
      watchFromNow(client.pods().inAnyNamespace(), this::changed);
      watchFromNow(
          client
              .v1()
              .events()
              .inAnyNamespace()
              .withFields(Map.of("reason", "Unhealthy", "involvedObject.kind", "Pod")),
          event -> later(() -> unhealthy(event)));
    } catch (KubernetesClientException e) {
      close();
      throw e;
    }
  }

  boolean alive() {
    return alive;
  }

  @Override
  public void close() {
    alive = false;
    watches.forEach(Watch::close);
    worker.shutdownNow();
  }

  private void changed(Pod pod) {
    Instant now = clock.instant();
    PodState state = PodState.of(pod, null, now);
    Stream.concat(PodSignals.crashes(null, state, now), PodSignals.justUnready(state, now))
        .filter(signal -> isNews(new Incident(state.uid(), signal)))
        .forEach(signal -> later(() -> signals.accept(pod, signal)));
  }

  private void unhealthy(Event event) {
    var about = event.getInvolvedObject();
    Pod pod =
        client
            .pods()
            .inNamespace(event.getMetadata().getNamespace())
            .withName(about.getName())
            .get();
    if (pod != null) {
      Instant now = clock.instant();
      PodSignals.failedProbe(event, PodState.of(pod, null, now), now)
          .ifPresent(signal -> signals.accept(pod, signal));
    }
  }

  private synchronized boolean isNews(Incident incident) {
    boolean news = told.add(incident);
    if (told.size() > MOST_REMEMBERED) {
      told.remove(told.iterator().next());
    }
    return news;
  }

  private void later(Runnable work) {
    worker.execute(
        () -> {
          try {
            work.run();
          } catch (RuntimeException e) {
            LOG.warnf("Could not act on a sign of a stall: %s", e);
          }
        });
  }

  private <T extends HasMetadata> void watchFromNow(
      FilterWatchListDeletable<T, ? extends KubernetesResourceList<T>, ?> all, Consumer<T> seen) {
    String now =
        all.list(new ListOptionsBuilder().withLimit(1L).build()).getMetadata().getResourceVersion();
    watches.add(
        all.watch(
            new ListOptionsBuilder().withResourceVersion(now).withAllowWatchBookmarks(true).build(),
            new Watcher<>() {
              @Override
              public void eventReceived(Action action, T resource) {
                if (action == Action.ADDED || action == Action.MODIFIED) {
                  seen.accept(resource);
                }
              }

              @Override
              public void onClose(WatcherException cause) {
                alive = false;
                ended.run();
              }
            }));
  }
}
