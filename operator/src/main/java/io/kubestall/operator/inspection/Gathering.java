package io.kubestall.operator.inspection;

import static java.util.Objects.requireNonNull;

import io.fabric8.kubernetes.client.KubernetesClient;
import io.kubestall.operator.Settings;
import io.kubestall.operator.failure.Reason;
import io.kubestall.operator.failure.Refusal;
import io.kubestall.operator.pods.LivePod;
import io.kubestall.operator.pods.MemoryHeadroom;
import io.kubestall.operator.pods.TargetContainer;
import io.kubestall.operator.sidecar.Collector;
import io.kubestall.operator.storage.Slot;
import io.kubestall.recording.Layout;
import io.kubestall.recording.MissingEvidence;
import io.kubestall.recording.RecordedJvm;
import io.kubestall.recording.RecordingWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * Gets a recording's stream into a slot: from a collector, or with none where there can be none.
 */
final class Gathering {
  /** Kept back from the collector, for the analysis and the upload. */
  private static final Duration RESERVE = Duration.ofSeconds(10);

  /** How far the kubelet's word on a container may lag behind its end. */
  private static final Duration STATUS_LAG = Duration.ofSeconds(3);

  /** A recording needs a JVM's entry even where no process was seen. */
  private static final long NO_PID = 0;

  /** The container that the stream is of, and what the operator withheld of it. */
  record Gathered(TargetContainer container, List<MissingEvidence> withheld) {}

  private final KubernetesClient client;
  private final Settings settings;
  private final Run run;
  private final LivePod pod;
  private final Slot slot;

  Gathering(KubernetesClient client, Settings settings, Run run, LivePod pod, Slot slot) {
    this.client = client;
    this.settings = settings;
    this.run = run;
    this.pod = pod;
    this.slot = slot;
  }

  /** From the first of the pod's containers that has a JVM. */
  Gathered gather() throws Refusal, IOException, InterruptedException {
    Refusal telling = null;
    for (TargetContainer container :
        pod.candidates(run.spec().target().container(), run.deadline())) {
      try {
        return from(container);
      } catch (Refusal refusal) {
        if (refusal.reason() != Reason.NO_JVM && refusal.reason() != Reason.NO_MATCHING_JVM) {
          throw refusal;
        }
        telling = telling == null || telling.reason() == Reason.NO_JVM ? refusal : telling;
      }
    }
    throw requireNonNull(telling);
  }

  private Gathered from(TargetContainer container)
      throws Refusal, IOException, InterruptedException {
    slot.begin(new Slot.Source(pod.uid(), container.name(), container.id()));
    if (container.down()) {
      return ofEnded(container);
    }
    Optional<MissingEvidence> shortage = MemoryHeadroom.shortage(client, pod.get(), container);
    if (shortage.isPresent()) {
      return withNoCollector(container, shortage.get());
    }
    try {
      List<MissingEvidence> withheld =
          new Collector(client, settings, pod, container)
              .collect(run.spec(), slot, run.deadline().reserving(RESERVE));
      return Files.size(slot.stream()) == 0
          ? withNoCollector(container, withheld.get(0))
          : new Gathered(container, withheld);
    } catch (Refusal refusal) {
      if (endedMeanwhile(container, refusal.reason())) {
        return ofEnded(container.in(pod.get()));
      }
      throw refusal;
    }
  }

  private boolean endedMeanwhile(TargetContainer container, Reason reason) throws Refusal {
    boolean suspicious =
        switch (reason) {
          case SIDECAR_START_FAILED, COLLECTOR_FAILED, EXEC_FAILED -> true;
          case NO_JVM -> container.termination().isPresent();
          default -> false;
        };
    return suspicious
        && pod.await(
            seen -> !container.runsOnIn(seen),
            run.deadline().reserving(RESERVE).within(STATUS_LAG));
  }

  private Gathered ofEnded(TargetContainer container) throws IOException {
    return withNoCollector(
        container,
        new MissingEvidence(
            MissingEvidence.THREAD_DUMP,
            "ContainerEnded",
            "Container " + container.name() + " ended before a dump could be taken",
            "Have a StallPolicy inspect it when its probe first fails."));
  }

  private Gathered withNoCollector(TargetContainer container, MissingEvidence why)
      throws IOException {
    try (OutputStream out = Files.newOutputStream(slot.stream())) {
      Instant now = run.deadline().clock().instant();
      var writer =
          new RecordingWriter(out, List.of(new RecordedJvm(NO_PID, container.name(), now)));
      writer.add(Layout.sample(NO_PID, Layout.MISSING, 0, now), why.toJson());
      writer.finish(true);
    }
    return new Gathered(container, List.of());
  }
}
