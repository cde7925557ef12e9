package io.kubestall.operator.policy;

import static java.util.Objects.requireNonNullElse;

import io.javaoperatorsdk.operator.api.reconciler.Context;
import io.javaoperatorsdk.operator.api.reconciler.ControllerConfiguration;
import io.javaoperatorsdk.operator.api.reconciler.EventSourceContext;
import io.javaoperatorsdk.operator.api.reconciler.Reconciler;
import io.javaoperatorsdk.operator.api.reconciler.UpdateControl;
import io.javaoperatorsdk.operator.processing.event.ResourceID;
import io.javaoperatorsdk.operator.processing.event.rate.RateLimited;
import io.javaoperatorsdk.operator.processing.event.source.EventSource;
import io.javaoperatorsdk.operator.processing.event.source.inbound.SimpleInboundEventSource;
import io.javaoperatorsdk.operator.processing.retry.GradualRetry;
import io.kubestall.api.ClusterPolicyStatus;
import io.kubestall.api.ClusterStallPolicy;
import io.kubestall.operator.ConditionalReconciler;
import io.kubestall.operator.Deletions;
import io.kubestall.operator.Settings;
import io.kubestall.operator.pods.JvmImages;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;

/**
 * Keeps each of the cluster's policies at work in its current version, and its status up to date.
 */
@Singleton
@ControllerConfiguration(name = "cluster-policies")
@GradualRetry(maxAttempts = -1, initialInterval = 200, intervalMultiplier = 2, maxInterval = 30_000)
@RateLimited(maxReconciliations = 2, within = 1)
public class ClusterPolicyReconciler
    implements Reconciler<ClusterStallPolicy>, ConditionalReconciler {
  private static final Duration TIDY = Duration.ofSeconds(30);

  private final SimpleInboundEventSource<ClusterStallPolicy> changes =
      new SimpleInboundEventSource<>("triggers");
  private final Settings settings;
  private final ActivePolicy.Tools tools;
  private final ClusterPolicies policies;

  ClusterPolicyReconciler(PolicyReconciler namespaced, JvmImages images, Settings settings) {
    this.settings = settings;
    tools = namespaced.tools();
    policies =
        new ClusterPolicies(
            tools.client(),
            images,
            name -> changes.propagateEvent(new ResourceID(name)),
            tools.clock());
  }

  /**
   * Not with rights in some namespaces alone, nor where CRDs are kept by hand and this one lacks.
   */
  @Override
  public boolean canRun() {
    return settings.install().watchNamespaces().isEmpty()
        && tools.client().supports(ClusterStallPolicy.class);
  }

  @Override
  public List<EventSource<?, ClusterStallPolicy>> prepareEventSources(
      EventSourceContext<ClusterStallPolicy> context) {
    return List.of(changes);
  }

  @Override
  public UpdateControl<ClusterStallPolicy> reconcile(
      ClusterStallPolicy policy, Context<ClusterStallPolicy> context) {
    String name = policy.getMetadata().getName();
    if (Deletions.isGone(policy, context) || policy.isMarkedForDeletion()) {
      policies.remove(name);
      return UpdateControl.noUpdate();
    }
    ClusterPolicyStatus written = requireNonNullElse(policy.getStatus(), ClusterPolicyStatus.NEW);
    ActiveClusterPolicy current = policies.get(name);
    if (current == null || !current.serves(policy)) {
      ClusterPolicyStatus before =
          current != null && current.sameResource(policy) ? current.status(List.of()) : written;
      current = new ActiveClusterPolicy(policy, before, tools);
    }
    policies.put(name, current);
    current.tend();
    ClusterPolicyStatus status = current.status(written.conditions());
    if (!status.equals(written)) {
      policy.setStatus(status);
      PolicyReconciler.write(tools.client(), policy, changes);
    }
    return UpdateControl.<ClusterStallPolicy>noUpdate().rescheduleAfter(TIDY);
  }

  /** Fires for an alert, if a policy covers it, and says whether one does. */
  boolean alert(Alert alert) {
    return policies.alert(alert);
  }

  @PreDestroy
  void stop() {
    policies.stop();
  }
}
