package io.kubestall.operator.policy;

import static java.util.Objects.requireNonNullElse;

import io.fabric8.kubernetes.api.model.ObjectMeta;
import io.fabric8.kubernetes.api.model.ObjectMetaBuilder;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientException;
import io.kubestall.api.Condition;
import io.kubestall.api.InspectionSpec;
import io.kubestall.api.PolicyStatus;
import io.kubestall.api.StallInspection;
import io.kubestall.api.StallPolicy;
import io.kubestall.api.Target;
import io.kubestall.api.Trigger;
import io.kubestall.api.WireName;
import io.kubestall.operator.Inspections;
import io.kubestall.operator.alerts.Meters;
import io.kubestall.operator.failure.ApiErrors;
import io.kubestall.operator.status.Excerpt;
import java.time.Clock;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Turns the signals of one policy into inspections, as far as its gate allows, and keeps count. */
final class Launcher {
  private static final Logger LOG = Logger.getLogger(Launcher.class);
  private static final int LONGEST_LABEL = 63;
  private static final int LONGEST_STEM = 57;

  private final KubernetesClient client;
  private final StallPolicy policy;
  private final Meters meters;
  private final Clock clock;
  private final Gate gate;
  private final Map<Gate.Answer, Long> counts = new EnumMap<>(Gate.Answer.class);
  private @Nullable String lastInspection;
  private @Nullable String problem;

  /** Goes on from a status, and from inspections that were made after that was last written. */
  Launcher(
      KubernetesClient client,
      StallPolicy policy,
      PolicyStatus before,
      List<StallInspection> made,
      Meters meters,
      Clock clock) {
    this.client = client;
    this.policy = policy;
    this.meters = meters;
    this.clock = clock;
    gate = new Gate(policy.getSpec(), before.recent(), made, new Inspections(client)::get);
    counts.put(Gate.Answer.FIRED, Math.max(before.fired(), made.size()));
    counts.put(Gate.Answer.COOLDOWN, before.heldBack().cooldown());
    counts.put(Gate.Answer.RATE_LIMIT, before.heldBack().rateLimit());
    counts.put(Gate.Answer.SUSPENDED, before.heldBack().suspended());
    lastInspection = before.lastInspection();
  }

  /** Acts on a signal, and says whether it made an inspection. */
  synchronized boolean fire(Signal signal) {
    String wanted = policy.getSpec().template().target().container();
    if (wanted != null && signal.container() != null && !wanted.equals(signal.container())) {
      return false;
    }
    Gate.Answer answer;
    try {
      answer = gate.ask(signal, clock.instant());
      if (answer == Gate.Answer.KNOWN || (answer == Gate.Answer.FIRED && leaving(signal.pod()))) {
        return false;
      }
      if (answer == Gate.Answer.FIRED) {
        StallInspection made = client.resource(inspection(signal)).create();
        gate.record(made);
        lastInspection = made.getMetadata().getName();
        problem = null;
      }
    } catch (KubernetesClientException e) {
      problem = ApiErrors.refusal("create an inspection", e).getMessage();
      LOG.warnf(
          "Policy %s/%s: %s",
          policy.getMetadata().getNamespace(), policy.getMetadata().getName(), problem);
      return false;
    }
    counts.merge(answer, 1L, Long::sum);
    meters.triggers(signal.type(), WireName.of(answer)).increment();
    return answer == Gate.Answer.FIRED;
  }

  /** Why the last inspection could not be made, if it could not. */
  synchronized Optional<String> problem() {
    return Optional.ofNullable(problem);
  }

  synchronized PolicyStatus status(
      int pods, @Nullable String lastScheduleTime, List<Condition> conditions) {
    return new PolicyStatus(
        pods,
        count(Gate.Answer.FIRED),
        new PolicyStatus.HeldBack(
            count(Gate.Answer.COOLDOWN),
            count(Gate.Answer.RATE_LIMIT),
            count(Gate.Answer.SUSPENDED)),
        lastInspection,
        lastScheduleTime,
        gate.recent(clock.instant()),
        conditions);
  }

  private long count(Gate.Answer answer) {
    return counts.getOrDefault(answer, 0L);
  }

  // Events and pods come over two watches, so the Event of a rollout can be ahead of the deletion.
  private boolean leaving(@Nullable String name) {
    if (name == null) {
      return false;
    }
    Pod pod = client.pods().inNamespace(policy.getMetadata().getNamespace()).withName(name).get();
    return pod == null || pod.isMarkedForDeletion();
  }

  // It has no owner: deleting a policy must not delete the evidence that it gathered.
  private StallInspection inspection(Signal signal) {
    ObjectMeta meta = policy.getMetadata();
    InspectionSpec template = policy.getSpec().template();
    Target within = template.target();
    var target =
        new Target(
            signal.pod(),
            signal.pod() == null ? policy.getSpec().selector() : null,
            null,
            signal.container() != null ? signal.container() : within.container(),
            within.jvm(),
            within.maxPods());
    String stem = requireNonNullElse(signal.pod(), meta.getName()).replace('.', '-');
    var metadata =
        new ObjectMetaBuilder()
            .withNamespace(meta.getNamespace())
            .withGenerateName(stem.substring(0, Math.min(stem.length(), LONGEST_STEM)) + "-")
            .addToLabels(StallPolicy.UID_LABEL, meta.getUid());
    if (meta.getName().length() <= LONGEST_LABEL) {
      metadata.addToLabels(StallPolicy.NAME_LABEL, meta.getName());
    }
    var inspection = new StallInspection();
    inspection.setMetadata(metadata.build());
    inspection.setSpec(
        template.aimedAt(
            target,
            new Trigger(
                meta.getName(),
                signal.type(),
                Excerpt.of(signal.measured(), 500),
                Excerpt.of(signal.expected(), 500))));
    return inspection;
  }
}
