package io.kubestall.analyzers.causes;

import io.kubestall.analyzers.frames.Action;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.analyzers.threads.Sighting;
import io.kubestall.analyzers.threads.Snapshot;
import io.kubestall.analyzers.threads.Timeline;
import io.kubestall.analyzers.threads.Track;
import io.kubestall.analyzers.waits.Edge;
import io.kubestall.analyzers.waits.WaitGraph;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The last dump of a JVM, its history, and what has been found in it so far. */
final class Inquiry {
  private static final int CONFIRMING_DUMPS = 3;
  private static final int MOST_OF_A_KIND = 10;
  private static final Duration SHORTEST_WINDOW = Duration.ofMillis(500);

  /** Less than a thread spends on waking up a few times. */
  private static final Duration NO_CPU = Duration.ofNanos(50_000);

  /** What a thread that is blocked on a monitor, or polls one, may use of a core. */
  private static final double POLLING_SHARE = 0.0003;

  private final Timeline timeline;
  private final @Nullable Instant recordedAt;
  private final Map<Snapshot, WaitGraph> graphs = new HashMap<>();
  private final BitSet explained = new BitSet();
  private final List<Draft> drafts = new ArrayList<>();
  private @Nullable Traffic traffic;

  Inquiry(Timeline timeline, @Nullable Instant recordedAt) {
    this.timeline = timeline;
    this.recordedAt = recordedAt;
  }

  Optional<Instant> recordedAt() {
    return Optional.ofNullable(recordedAt);
  }

  List<Snapshot> snapshots() {
    return timeline.snapshots();
  }

  /** The dumps in which something has to last to be confirmed. */
  List<Snapshot> recent() {
    int size = snapshots().size();
    return snapshots().subList(Math.max(0, size - CONFIRMING_DUMPS), size);
  }

  Snapshot now() {
    return snapshots().get(snapshots().size() - 1);
  }

  boolean hasOneDump() {
    return snapshots().size() == 1;
  }

  WaitGraph graph() {
    return graph(now());
  }

  WaitGraph graph(Snapshot snapshot) {
    return graphs.computeIfAbsent(snapshot, WaitGraph::of);
  }

  Track track(Sighting thread) {
    return timeline.track(snapshots().size() - 1, thread);
  }

  /** The threads that no finding above Info accounts for. */
  Stream<Sighting> unexplained() {
    return now().threads().stream().filter(thread -> !isExplained(thread));
  }

  boolean hasCause() {
    return !explained.isEmpty();
  }

  boolean isExplained(Sighting thread) {
    return explained.get(thread.index());
  }

  /** Whether the track is long enough to show that something lasts. */
  boolean confirms(Track track) {
    return track.sightings().size() >= Math.max(2, recent().size())
        && track.window().map(window -> window.compareTo(SHORTEST_WINDOW) >= 0).orElse(true);
  }

  /** Whether several dumps show it at one place. It may have left and come back in between. */
  boolean stays(Sighting thread) {
    return confirms(track(thread).unmoved());
  }

  /** Whether it stays and, as far as CPU times tell, never ran in between. */
  boolean isStuck(Sighting thread) {
    Track still = track(thread).unmoved();
    if (!confirms(still)) {
      return false;
    }
    Sighting from = still.sightings().get(Math.max(0, still.sightings().size() - CONFIRMING_DUMPS));
    Track lately = still.since(seen -> seen != from.previous().orElse(null));
    // A virtual thread has no CPU time, but as a rule it also has just one task.
    return lately
            .cpu()
            .map(cpu -> cpu.compareTo(NO_CPU) <= 0)
            .orElseGet(() -> thread.isVirtual() || !othersPass(thread))
        || (thread.action() == Action.LOCK
            && !thread.hasTimeout()
            && lately.cpuShare().orElse(1.0) < POLLING_SHARE);
  }

  /** Whether recent dumps show threads leaving the place where this one is. */
  boolean othersPass(Sighting thread) {
    if (traffic == null) {
      traffic = new Traffic(recent());
    }
    return traffic.flowsAt(thread);
  }

  /** The threads behind these, and not among them. */
  List<Sighting> victimsOf(Collection<Sighting> roots) {
    Set<Sighting> own = new HashSet<>(roots);
    return roots.stream()
        .flatMap(root -> graph().behind(root).stream())
        .map(Edge::waiter)
        .filter(thread -> !own.contains(thread))
        .toList();
  }

  void report(Draft draft) {
    drafts.add(draft);
    if (draft.severity() != Severity.INFO) {
      draft.threads().forEach(thread -> explained.set(thread.index()));
    }
  }

  /**
   * The worst findings of each kind. A hint about threads that a later one explained is dropped.
   */
  List<Finding> findings() {
    Map<FindingKind, List<Draft>> byKind =
        grouped(
            drafts.stream()
                .filter(
                    draft ->
                        draft.severity() != Severity.INFO
                            || draft.threads().noneMatch(this::isExplained)),
            Draft::kind);
    var findings = new ArrayList<Finding>();
    for (List<Draft> alike : byKind.values()) {
      alike.sort(Draft.WORST_FIRST);
      if (alike.size() > MOST_OF_A_KIND) {
        alike
            .get(0)
            .because((alike.size() - MOST_OF_A_KIND) + " more findings of this kind are left out");
      }
      alike.stream().limit(MOST_OF_A_KIND).forEach(draft -> findings.add(draft.finish(this)));
    }
    return findings;
  }

  /** Groups in order of first appearance, which keeps reports the same from run to run. */
  static <T, K> Map<K, List<T>> grouped(Stream<T> items, Function<T, K> key) {
    var groups = new LinkedHashMap<K, List<T>>();
    items.forEachOrdered(
        item -> groups.computeIfAbsent(key.apply(item), absent -> new ArrayList<>()).add(item));
    return groups;
  }
}
