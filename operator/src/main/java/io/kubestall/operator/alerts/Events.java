package io.kubestall.operator.alerts;

import io.fabric8.kubernetes.api.model.Event;
import io.fabric8.kubernetes.api.model.EventBuilder;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.ObjectReference;
import io.fabric8.kubernetes.api.model.ObjectReferenceBuilder;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientException;
import io.kubestall.analyzers.report.Report;
import io.kubestall.analyzers.report.Verdict;
import io.kubestall.api.Condition;
import io.kubestall.api.InspectionStatus;
import io.kubestall.api.Phase;
import io.kubestall.api.StallInspection;
import io.kubestall.operator.InspectionId;
import io.kubestall.operator.status.Excerpt;
import io.kubestall.operator.status.Outcome;
import io.kubestall.operator.status.Progress;
import jakarta.inject.Singleton;
import org.jboss.logging.Logger;

/** Tells of a finished inspection in Kubernetes Events, on the inspection and on its pods. */
@Singleton
public final class Events {
  private static final Logger LOG = Logger.getLogger(Events.class);

  private final KubernetesClient client;

  Events(KubernetesClient client) {
    this.client = client;
  }

  /** Doing this twice for one inspection adds nothing. */
  public void announce(InspectionId id, InspectionStatus status, Progress progress) {
    ObjectReference inspection =
        reference(
            HasMetadata.getApiVersion(StallInspection.class),
            "StallInspection",
            id.namespace(),
            id.name(),
            id.uid());
    Condition result =
        status
            .condition(status.phase() == Phase.FAILED ? Condition.FAILED : Condition.TARGET_HEALTHY)
            .orElseThrow();
    emit(id.uid(), inspection, status, result.reason(), result.message());
    status
        .condition(Condition.RECORDING_STORED)
        .filter(stored -> !stored.holds())
        .ifPresent(
            stored ->
                emit(id.uid() + ".upload", inspection, status, stored.reason(), stored.message()));
    for (Outcome.Inspected pod : progress.all(Outcome.Inspected.class)) {
      Report report = pod.report();
      emit(
          id.uid() + "." + pod.podUid(),
          reference("v1", "Pod", id.namespace(), pod.pod(), pod.podUid()),
          status,
          report.cause().map(finding -> finding.kind().label()).orElse(report.verdict().label()),
          "StallInspection " + id.name() + ": " + Excerpt.of(report.summary(), 700));
    }
  }

  // An Event is a courtesy: failing to write it must not hold up the verdict.
  private void emit(
      String name, ObjectReference about, InspectionStatus status, String reason, String message) {
    Event event =
        new EventBuilder()
            .withNewMetadata()
            .withNamespace(about.getNamespace())
            .withName("kubestall." + name)
            .endMetadata()
            .withInvolvedObject(about)
            .withType(reason.equals(Verdict.HEALTHY.label()) ? "Normal" : "Warning")
            .withReason(reason)
            .withMessage(message)
            .withCount(1)
            .withFirstTimestamp(status.completionTime())
            .withLastTimestamp(status.completionTime())
            .withNewSource()
            .withComponent("kubestall")
            .endSource()
            .build();
    try {
      client.v1().events().resource(event).create();
    } catch (KubernetesClientException e) {
      if (e.getCode() != 409) {
        LOG.warnf(
            "Could not write an Event about %s/%s: %s",
            about.getNamespace(), about.getName(), e.getMessage());
      }
    }
  }

  private static ObjectReference reference(
      String apiVersion, String kind, String namespace, String name, String uid) {
    return new ObjectReferenceBuilder()
        .withApiVersion(apiVersion)
        .withKind(kind)
        .withNamespace(namespace)
        .withName(name)
        .withUid(uid)
        .build();
  }
}
