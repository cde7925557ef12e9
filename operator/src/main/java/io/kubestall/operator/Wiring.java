package io.kubestall.operator;

import io.fabric8.kubernetes.api.model.HasMetadata;
import io.javaoperatorsdk.operator.Operator;
import io.javaoperatorsdk.operator.api.monitoring.Metrics;
import io.javaoperatorsdk.operator.api.reconciler.Reconciler;
import io.kubestall.operator.storage.Store;
import io.quarkiverse.operatorsdk.runtime.QuarkusConfigurationService;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** The parts that come from outside the operator's own classes. */
@Singleton
final class Wiring {
  /**
   * The reconcilers hear of deletions too, so they need no finalizer. That is set here because the
   * Quarkus extension drops the annotation's attribute for it.
   */
  @Produces
  @Singleton
  Operator operator(
      QuarkusConfigurationService configuration,
      Instance<Reconciler<? extends HasMetadata>> reconcilers) {
    var operator = new Operator(configuration);
    for (Reconciler<? extends HasMetadata> reconciler : reconcilers) {
      operator.register(reconciler, options -> options.withTriggerReconcilerOnAllEvents(true));
    }
    return operator;
  }

  /** The SDK's own meters are labelled by resource, so their number would have no bound. */
  @Produces
  @Singleton
  Metrics sdkMetrics() {
    return Metrics.NOOP;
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

  @Produces
  @Singleton
  Store store(Settings settings) throws IOException {
    return new Store(settings.storage());
  }
}
