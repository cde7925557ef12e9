package io.kubestall.operator;

import io.javaoperatorsdk.operator.api.monitoring.Metrics;
import io.kubestall.operator.storage.Store;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** The parts that come from outside the operator's own classes. */
@Singleton
final class Wiring {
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
