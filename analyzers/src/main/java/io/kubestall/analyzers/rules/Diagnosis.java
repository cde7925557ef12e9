package io.kubestall.analyzers.rules;

import static java.util.stream.Collectors.toSet;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.frames.Catalog;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.JvmReport;
import io.kubestall.analyzers.report.Report;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.analyzers.threads.Sighting;
import io.kubestall.analyzers.threads.Snapshot;
import io.kubestall.analyzers.threads.Timeline;
import io.kubestall.analyzers.waits.Edge;
import io.kubestall.analyzers.waits.WaitGraph;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The result for one JVM, with what was judged. Every view, exit code, page, prompt and status is
 * made from it.
 *
 * @param catalog what the names in its dumps mean
 * @param timeline the dumps that were judged, which leaves out cut ones if there are whole ones
 * @param graph who waits for whom in the last of them; empty if there is none
 * @param causes the report's findings in its order
 */
public record Diagnosis(
    JvmEvidence evidence,
    JvmReport report,
    Catalog catalog,
    Timeline timeline,
    WaitGraph graph,
    List<Cause> causes) {

  public static final Comparator<Diagnosis> WORST_FIRST =
      Comparator.comparing(diagnosis -> reportOf(List.of(diagnosis)), Report.WORST_FIRST);

  public static Report reportOf(List<Diagnosis> diagnoses) {
    return new Report(diagnoses.stream().map(Diagnosis::report).toList());
  }

  /**
   * Who waited for whom in one of the timeline's dumps. What was deduced from all of them together
   * holds in an earlier one for as long as both threads have not moved.
   */
  public WaitGraph graphOf(Snapshot snapshot) {
    if (snapshot == graph.snapshot()) {
      return graph;
    }
    int dump = timeline.snapshots().indexOf(snapshot);
    return WaitGraph.of(snapshot)
        .with(
            graph.edges().stream()
                .filter(Edge::inferred)
                .flatMap(edge -> alreadyIn(dump, edge).stream())
                .toList());
  }

  /** The causes above Info, which are those that a verdict can rest on. */
  public List<Cause> confirmed() {
    return causes.stream().filter(cause -> cause.finding().severity() != Severity.INFO).toList();
  }

  /** The threads that the confirmed causes blame. */
  public Set<Sighting> culprits() {
    return confirmed().stream().flatMap(cause -> cause.culprits().stream()).collect(toSet());
  }

  /** The confirmed deadlocks. A cycle that threads get out of again is none. */
  public List<Cause> deadlocks() {
    return confirmed().stream()
        .filter(cause -> cause.finding().kind() == FindingKind.DEADLOCK)
        .toList();
  }

  /** What the causes' threads wait for, each once, those of the worst cause first. */
  public List<Resource> resources() {
    return Inquiry.grouped(
            causes.stream().flatMap(cause -> cause.resources().stream()),
            resource -> Map.entry(resource.kind(), resource.name()))
        .values()
        .stream()
        .map(Diagnosis::merged)
        .toList();
  }

  private Optional<Edge> alreadyIn(int dump, Edge edge) {
    return alreadyIn(dump, edge.waiter())
        .flatMap(
            waiter ->
                alreadyIn(dump, edge.owner())
                    .map(owner -> new Edge(waiter, owner, edge.lock(), edge.kind(), true)));
  }

  /** The thread in that dump, if it has not moved since. */
  private Optional<Sighting> alreadyIn(int dump, Sighting thread) {
    int last = timeline.snapshots().size() - 1;
    List<Sighting> still = timeline.track(last, thread).unmoved().sightings();
    int position = still.size() - 1 - (last - dump);
    return position < 0 ? Optional.empty() : Optional.of(still.get(position));
  }

  private static Resource merged(List<Resource> same) {
    return new Resource(
        same.get(0).kind(),
        same.get(0).name(),
        same.stream().flatMap(resource -> resource.waiters().stream()).distinct().toList(),
        same.stream().flatMap(resource -> resource.holders().stream()).distinct().toList());
  }
}
