package io.kubestall.operator.sidecar;

import io.fabric8.kubernetes.api.model.Pod;
import io.kubestall.api.Durations;
import io.kubestall.api.InspectionSpec;
import io.kubestall.api.Memory;
import io.kubestall.api.WireName;
import io.kubestall.operator.Deadline;
import io.kubestall.operator.pods.PodMemory;
import io.kubestall.operator.pods.TargetContainer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The sidecar's command lines. Users' text is only ever the value of a flag, and no shell sees it.
 */
final class SidecarCommand {
  private final List<String> words;

  private SidecarCommand(String name, Pod pod, TargetContainer target, Deadline deadline) {
    words = new ArrayList<>(List.of(SidecarSpec.PROGRAM, name));
    flag("--container-id", target.id());
    flag("--memory-limit", PodMemory.shareOf(pod, target));
    flag("--deadline-ms", Math.max(1, deadline.remaining().toMillis()));
  }

  static List<String> collect(
      Pod pod,
      TargetContainer target,
      InspectionSpec spec,
      List<String> maskPatterns,
      boolean anyIdentity,
      Deadline deadline) {
    var command = new SidecarCommand("collect", pod, target, deadline);
    command.flag("--own-network", !Boolean.TRUE.equals(pod.getSpec().getHostNetwork()));
    command.flag("--dumps", spec.threadDumps().count());
    command.millis("--interval-ms", spec.threadDumps().interval());
    if (spec.threadDumps().loadAgent()) {
      command.flag("--load-agent", true);
    }
    if (spec.target().jvm() != null) {
      command.flag("--jvm", spec.target().jvm());
    }
    maskPatterns.forEach(pattern -> command.flag("--mask", pattern));
    if (spec.profile() != null) {
      command.flag("--profile", spec.profile().event().name().toLowerCase(Locale.ROOT));
      command.millis("--profile-ms", spec.profile().duration());
      command.flag(
          "--profile-interval-us", Durations.parse(spec.profile().interval()).toNanos() / 1000);
    }
    if (spec.jfr() != null) {
      command.millis("--jfr-ms", spec.jfr().duration());
    }
    if (spec.memory() != null) {
      command.flag("--histograms", spec.memory().histograms());
      command.millis("--histogram-interval-ms", spec.memory().interval());
    }
    if (spec.full()) {
      command.words.add("--full");
    }
    if (anyIdentity) {
      command.words.add("--any-identity");
    }
    return command.words;
  }

  /** A heap dump of these objects or, for null, a core. */
  static List<String> dump(
      Pod pod,
      TargetContainer target,
      long pid,
      Memory.@Nullable HeapDump objects,
      long maxBytes,
      Deadline deadline) {
    var command =
        new SidecarCommand(objects == null ? "core-dump" : "heap-dump", pod, target, deadline);
    command.flag("--pid", pid);
    command.flag("--max-bytes", maxBytes);
    target.tolerablePause().ifPresent(pause -> command.flag("--max-pause-ms", pause.toMillis()));
    if (objects != null) {
      command.flag("--objects", WireName.of(objects));
      target.tmpLimit(pod).ifPresent(limit -> command.flag("--tmp-limit-bytes", limit));
    }
    return command.words;
  }

  private void millis(String name, String duration) {
    flag(name, Durations.parse(duration).toMillis());
  }

  private void flag(String name, Object value) {
    words.add(name);
    words.add(value.toString());
  }
}
