package io.kubestall.explain;

import io.kubestall.analyzers.dump.Frame;
import io.kubestall.analyzers.dump.JvmThread;
import io.kubestall.analyzers.frames.CallStack;
import io.kubestall.analyzers.render.Quantities;
import io.kubestall.analyzers.rules.Diagnosis;
import io.kubestall.analyzers.threads.Sighting;
import io.kubestall.analyzers.threads.Timeline;
import io.kubestall.analyzers.waits.WaitGraph;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The threads of the dump that was judged, with those that share a stack and a state told once. */
final class FoldedStacks {
  private static final int NAMES_SHOWN = 4;
  private static final int TOP_FRAMES = 2;
  private static final double NOTABLE_CPU = 0.05;

  private record Key(List<Frame> frames, JvmThread.State state, boolean culprit) {}

  private record Group(Key key, List<Sighting> threads, double cores) {
    CallStack stack() {
      return threads.get(0).stack();
    }

    boolean idle() {
      return !key.culprit() && cores < NOTABLE_CPU && threads.get(0).isIdle();
    }
  }

  private static final Comparator<Group> MOST_TELLING_FIRST =
      Comparator.comparing((Group group) -> !group.key().culprit())
          .thenComparing(Group::idle)
          .thenComparing(group -> group.cores() < NOTABLE_CPU ? 0 : -group.cores())
          .thenComparing(group -> !group.stack().runsApplication())
          .thenComparing(group -> -group.threads().size());

  private final Detail detail;
  private final WaitGraph waits;
  private final List<Group> groups = new ArrayList<>();

  /** Needs at least one dump. */
  FoldedStacks(Diagnosis jvm, Detail detail) {
    this.detail = detail;
    Timeline timeline = jvm.timeline();
    int last = timeline.snapshots().size() - 1;
    Set<Sighting> culprits = jvm.culprits();
    waits = jvm.graph();
    var alike = new LinkedHashMap<Key, List<Sighting>>();
    for (Sighting thread : waits.snapshot().threads()) {
      if (detail.stackless() || !thread.stack().frames().isEmpty()) {
        var key =
            new Key(thread.stack().frames(), thread.thread().state(), culprits.contains(thread));
        alike.computeIfAbsent(key, unused -> new ArrayList<>()).add(thread);
      }
    }
    alike.forEach(
        (key, threads) -> {
          double cores =
              threads.stream()
                  .mapToDouble(thread -> timeline.track(last, thread).cpuShare().orElse(0.0))
                  .sum();
          groups.add(new Group(key, threads, cores));
        });
    groups.sort(MOST_TELLING_FIRST);
  }

  void write(StringBuilder text) {
    int shown = Math.min(groups.size(), detail.stacks());
    text.append("Threads of the last dump, folded by stack (")
        .append(shown)
        .append(" of ")
        .append(Quantities.count(groups.size(), "stack"))
        .append("):\n");
    for (Group group : groups.subList(0, shown)) {
      text.append("- ").append(heading(group)).append('\n');
      if (!group.idle()) {
        writeWait(group.threads().get(0), text);
        writeFrames(group.stack(), text);
      }
    }
  }

  private static String heading(Group group) {
    List<Sighting> threads = group.threads();
    return Quantities.count(threads.size(), group.key().culprit() ? "culprit thread" : "thread")
        + (group.idle() ? ", idle" : ", " + group.key().state())
        + (group.cores() < NOTABLE_CPU
            ? ""
            : ", " + Quantities.percent(group.cores() * 100) + " of a core")
        + ": "
        + threads.stream()
            .limit(NAMES_SHOWN)
            .map(thread -> Quoted.name(thread.name()))
            .collect(Collectors.joining(", "))
        + (threads.size() > NAMES_SHOWN ? ", ..." : "");
  }

  private void writeWait(Sighting thread, StringBuilder text) {
    waits
        .edgeFrom(thread)
        .ifPresent(
            edge ->
                text.append("    ")
                    .append(Quoted.name(thread.name()))
                    .append(edge.inferred() ? " probably waits for " : " waits for ")
                    .append(Quoted.name(edge.owner().name()))
                    .append(
                        edge.lock() == null ? "" : " on " + Quoted.text(edge.lock().className()))
                    .append('\n'));
  }

  private void writeFrames(CallStack stack, StringBuilder text) {
    var telling = new HashSet<>(stack.applicationFrames());
    stack.caller().ifPresent(telling::add);
    List<Frame> frames = stack.frames();
    int written = 0;
    int next = 0;
    for (int i = 0; i < frames.size() && written < detail.depth(); i++) {
      if (!detail.foldLibraries() || i < TOP_FRAMES || telling.contains(frames.get(i))) {
        writeGap(i - next, text);
        text.append("    at ").append(Quoted.text(frames.get(i).toString())).append('\n');
        written++;
        next = i + 1;
      }
    }
    writeGap(frames.size() - next, text);
  }

  private static void writeGap(int frames, StringBuilder text) {
    if (frames > 0) {
      text.append("    ... ").append(Quantities.count(frames, "frame")).append('\n');
    }
  }
}
