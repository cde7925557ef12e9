package io.kubestall.operator;

import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.javaoperatorsdk.operator.Operator;
import io.javaoperatorsdk.operator.api.reconciler.Reconciler;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Set;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** The parts that come from outside the operator's own classes. */
@Singleton
final class Wiring {
  /** The reconcilers hear of deletions too, so they need no finalizer. */
  @Produces
  @Singleton
  Operator operator(
      KubernetesClient client,
      Settings settings,
      Instance<Reconciler<? extends HasMetadata>> reconcilers) {
    return reconciling(
        client,
        settings,
        reconcilers.stream()
            .filter(
                one -> !(one instanceof ConditionalReconciler conditional) || conditional.canRun())
            .toList());
  }

  static Operator reconciling(
      KubernetesClient client,
      Settings settings,
      Iterable<Reconciler<? extends HasMetadata>> reconcilers) {
    var operator =
        new Operator(
            options ->
                options
                    .withKubernetesClient(client)
                    .withCloseClientOnStop(false)
                    .withConcurrentReconciliationThreads(8));
    Set<String> namespaces = settings.install().watchNamespaces();
    for (Reconciler<? extends HasMetadata> reconciler : reconcilers) {
      operator.register(
          reconciler,
          options -> {
            options.withTriggerReconcilerOnAllEvents(true);
            if (!namespaces.isEmpty()) {
              options.settingNamespaces(namespaces);
            }
          });
    }
    return operator;
  }

  @Produces
  @Singleton
  Clock clock() {
    return Clock.systemUTC();
  }

  @Produces
  @Singleton
  Settings settings(@ConfigProperty(name = "kubestall.settings") String file) {
    return Settings.read(Path.of(file));
  }
}
