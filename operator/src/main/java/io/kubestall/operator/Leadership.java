package io.kubestall.operator;

import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.extended.leaderelection.LeaderCallbacks;
import io.fabric8.kubernetes.client.extended.leaderelection.LeaderElectionConfigBuilder;
import io.fabric8.kubernetes.client.extended.leaderelection.resourcelock.LeaseLock;
import io.javaoperatorsdk.operator.Operator;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Default;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.Future;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Starts the reconcilers: at once for a lone operator, else while this replica holds the lease. */
@Singleton
@Default
@Readiness
public final class Leadership implements HealthCheck {
  private static final Logger LOG = Logger.getLogger(Leadership.class);

  private final Operator operator;
  private volatile boolean standingBy;
  private volatile @Nullable Future<?> election;

  Leadership(Operator operator) {
    this.operator = operator;
  }

  public boolean leading() {
    return operator.getRuntimeInfo().isStarted();
  }

  /** A replica that stands by is ready: it serves downloads and uploads what is on its volume. */
  @Override
  public HealthCheckResponse call() {
    boolean ready =
        standingBy || (leading() && operator.getRuntimeInfo().allEventSourcesAreHealthy());
    return HealthCheckResponse.named("reconcilers")
        .status(ready)
        .withData("leading", leading())
        .build();
  }

  void start(@Observes StartupEvent event, Settings settings, KubernetesClient client) {
    Settings.Install install = settings.install();
    if (!install.electLeader()) {
      operator.start();
      return;
    }
    standingBy = true;
    election =
        client
            .leaderElector()
            .withConfig(
                new LeaderElectionConfigBuilder()
                    .withName(install.name())
                    .withLock(
                        new LeaseLock(
                            install.namespace(), install.name(), System.getenv("HOSTNAME")))
                    .withLeaseDuration(Duration.ofSeconds(15))
                    .withRenewDeadline(Duration.ofSeconds(10))
                    .withRetryPeriod(Duration.ofSeconds(2))
                    .withReleaseOnCancel()
                    .withLeaderCallbacks(
                        new LeaderCallbacks(
                            () -> new Thread(this::lead, "lead").start(),
                            this::resign,
                            leader -> LOG.infof("%s leads", leader)))
                    .build())
            .build()
            .start();
  }

  void stop(@Observes ShutdownEvent event) {
    Future<?> held = election;
    election = null;
    operator.stop();
    if (held != null) {
      held.cancel(true);
    }
  }

  private void lead() {
    try {
      operator.start();
      standingBy = false;
    } catch (RuntimeException e) {
      LOG.error("Could not start the reconcilers", e);
      Quarkus.asyncExit(1);
    }
  }

  private void resign() {
    if (election != null) {
      LOG.error("Lost the lease; stopping, so that two replicas never act at once");
      Quarkus.asyncExit(1);
    }
  }
}
