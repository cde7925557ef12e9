package io.kubestall.operator.inspection;

import static java.util.Objects.requireNonNullElse;

import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientException;
import io.kubestall.analyzers.memory.HeapHolder;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.JvmReport;
import io.kubestall.analyzers.report.Report;
import io.kubestall.api.Failure;
import io.kubestall.api.InspectionSpec;
import io.kubestall.api.Memory;
import io.kubestall.api.WireName;
import io.kubestall.operator.Deadline;
import io.kubestall.operator.Settings;
import io.kubestall.operator.Urgency;
import io.kubestall.operator.failure.ApiErrors;
import io.kubestall.operator.failure.Reason;
import io.kubestall.operator.failure.Refusal;
import io.kubestall.operator.heap.HeapJobs;
import io.kubestall.operator.pods.LivePod;
import io.kubestall.operator.pods.TargetContainer;
import io.kubestall.operator.sidecar.Collector;
import io.kubestall.operator.storage.Part;
import io.kubestall.operator.storage.Slot;
import io.kubestall.operator.storage.Store;
import io.kubestall.recording.Content;
import io.kubestall.recording.Layout;
import io.kubestall.recording.MissingEvidence;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The heap dump and the core that a spec asks for. They follow the verdict, and fail alone. */
final class Dumps {
  private static final Duration RESERVE = Duration.ofSeconds(10);

  private final KubernetesClient client;
  private final Settings settings;
  private final Store store;
  private final HeapJobs jobs;

  Dumps(KubernetesClient client, Settings settings, Store store, HeapJobs jobs) {
    this.client = client;
    this.settings = settings;
    this.store = store;
    this.jobs = jobs;
  }

  /**
   * Puts the dumps into the slot, and returns what the recording should say of them, by entry name.
   */
  Map<String, Content> take(
      Run run, Slot slot, Report report, @Nullable LivePod pod, Slot.Source source)
      throws InterruptedException {
    var entries = new LinkedHashMap<String, Content>();
    var call =
        new Call(
            Urgency.of(run.spec()), slot, pod, source, run.deadline().reserving(RESERVE), entries);
    InspectionSpec.CoreDump core = run.spec().coreDump();
    Optional<JvmReport> silent =
        report.jvms().stream().filter(jvm -> has(jvm, FindingKind.UNRESPONSIVE)).findFirst();
    if (core == InspectionSpec.CoreDump.ALWAYS || (core != null && silent.isPresent())) {
      call.dump(
          Part.CORE_DUMP, settings.allow().coreDumps(), silent.orElse(report.jvms().get(0)), null);
    }
    Memory memory = run.spec().memory();
    if (memory != null && memory.heapDump() != null) {
      JvmReport leaking =
          report.jvms().stream()
              .filter(jvm -> has(jvm, FindingKind.MEMORY_LEAK))
              .findFirst()
              .orElse(report.jvms().get(0));
      if (call.dump(Part.HEAP_DUMP, settings.allow().heapDumps(), leaking, memory.heapDump())) {
        call.analyzeHeap(leaking);
      }
    }
    return entries;
  }

  private static boolean has(JvmReport jvm, FindingKind kind) {
    return jvm.findings().stream().anyMatch(finding -> finding.kind() == kind);
  }

  /** The dumps of one pod. */
  private final class Call {
    private final Urgency urgency;
    private final Slot slot;
    private final @Nullable LivePod pod;
    private final Slot.Source source;
    private final Deadline deadline;
    private final Map<String, Content> entries;

    Call(
        Urgency urgency,
        Slot slot,
        @Nullable LivePod pod,
        Slot.Source source,
        Deadline deadline,
        Map<String, Content> entries) {
      this.urgency = urgency;
      this.slot = slot;
      this.pod = pod;
      this.source = source;
      this.deadline = deadline;
      this.entries = entries;
    }

    /** Says whether the slot has the file now. An earlier operator may have fetched it already. */
    boolean dump(Part part, boolean allowed, JvmReport jvm, Memory.@Nullable HeapDump objects)
        throws InterruptedException {
      String evidence = WireName.of(part);
      if (!allowed) {
        String value = part == Part.HEAP_DUMP ? "heapDumps" : "coreDumps";
        missing(
            jvm,
            new MissingEvidence(
                evidence,
                "NotAllowed",
                "The administrator has not allowed a " + evidence,
                "Set the chart's allow." + value + " to true."));
      } else if (!Files.exists(slot.file(part))) {
        try {
          fetch(part, jvm, objects).ifPresent(gap -> missing(jvm, gap));
        } catch (Refusal refusal) {
          missing(jvm, gap(evidence, refusal.failure()));
        } catch (KubernetesClientException e) {
          missing(jvm, gap(evidence, ApiErrors.refusal("reach the pod", e).failure()));
        } catch (IOException e) {
          missing(
              jvm,
              gap(evidence, Reason.VOLUME_FAILED.failure("Could not write it: " + e.getMessage())));
        }
      }
      return Files.exists(slot.file(part));
    }

    void analyzeHeap(JvmReport jvm) throws InterruptedException {
      try {
        entries.put(
            Layout.single(Long.toString(pid(jvm)), HeapHolder.SAMPLE),
            Content.of(jobs.analyze(slot, deadline)));
      } catch (Refusal refusal) {
        missing(jvm, gap("HeapAnalysis", refusal.failure()));
      }
    }

    private Optional<MissingEvidence> fetch(
        Part part, JvmReport jvm, Memory.@Nullable HeapDump objects)
        throws Refusal, IOException, InterruptedException {
      TargetContainer container =
          pod == null ? null : TargetContainer.candidates(pod.refresh(), source.container()).get(0);
      if (pod == null
          || container == null
          || jvm.pid() == null
          || !container.running()
          || !container.id().equals(source.containerId())) {
        return Optional.of(
            new MissingEvidence(
                WireName.of(part),
                "JvmEnded",
                "The JVM was no longer within reach",
                "Inspect it earlier, or with more memory to spare."));
      }
      try {
        Optional<MissingEvidence> gap =
            new Collector(client, settings, store, urgency, pod, container)
                .dump(pid(jvm), objects, slot, deadline);
        if (gap.isEmpty()) {
          slot.commit(part);
        }
        return gap;
      } finally {
        Files.deleteIfExists(slot.draft());
      }
    }

    private void missing(JvmReport jvm, MissingEvidence gap) {
      entries.put(Layout.operatorsGap(pid(jvm), gap), Content.of(gap.toJson()));
    }
  }

  private static long pid(JvmReport jvm) {
    return requireNonNullElse(jvm.pid(), 0L);
  }

  private static MissingEvidence gap(String evidence, Failure failure) {
    return new MissingEvidence(evidence, failure.reason(), failure.message(), failure.remedy());
  }
}
