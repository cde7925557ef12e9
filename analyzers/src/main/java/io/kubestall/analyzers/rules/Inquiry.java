package io.kubestall.analyzers.rules;

import io.kubestall.analyzers.dump.ThreadDump;
import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.frames.Catalog;
import io.kubestall.analyzers.libraries.Libraries;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.JvmReport;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.analyzers.sockets.Network;
import io.kubestall.analyzers.threads.KernelCpuTimes;
import io.kubestall.analyzers.threads.Sighting;
import io.kubestall.analyzers.threads.Snapshot;
import io.kubestall.analyzers.threads.Timeline;
import io.kubestall.analyzers.waits.Edge;
import io.kubestall.analyzers.waits.WaitGraph;
import io.kubestall.recording.MissingEvidence;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** The evidence of one JVM, its last dump interpreted, and what has been found so far. */
public final class Inquiry {
  private static final int MOST_OF_A_KIND = 10;

  private final JvmEvidence evidence;
  private final Catalog catalog;
  private final Timeline timeline;
  private final Map<Snapshot, WaitGraph> graphs = new HashMap<>();
  private final BitSet explained = new BitSet();
  private final List<Draft> drafts = new ArrayList<>();
  private final List<Finding> threadless = new ArrayList<>();
  private final List<MissingEvidence> gaps;
  private final Progress progress;
  private final Peers peers;
  private final WaitingWork work;

  public Inquiry(JvmEvidence evidence) {
    this.evidence = evidence;
    gaps = new ArrayList<>(evidence.missing());
    // A dump that was cut short lacks owners, so it is judged only if there is no whole one.
    List<ThreadDump> whole = evidence.dumps().stream().filter(dump -> !dump.truncated()).toList();
    List<ThreadDump> dumps = whole.isEmpty() ? evidence.dumps() : whole;
    catalog = Libraries.recordedWith(evidence, gaps::add).catalog(evidence.name(), dumps);
    Network network = Network.of(evidence);
    timeline = Timeline.of(KernelCpuTimes.addTo(dumps, evidence), catalog);
    progress = new Progress(timeline, network);
    peers = new Peers(network, now());
    work = new WaitingWork(now(), progress, peers);
    graphs.put(now(), HandOffs.addTo(WaitGraph.of(now()), progress, work));
  }

  public JvmEvidence evidence() {
    return evidence;
  }

  public Catalog catalog() {
    return catalog;
  }

  public Progress progress() {
    return progress;
  }

  public Peers peers() {
    return peers;
  }

  public WaitingWork work() {
    return work;
  }

  public List<Snapshot> snapshots() {
    return timeline.snapshots();
  }

  public Snapshot now() {
    return timeline.latest();
  }

  public boolean hasOneDump() {
    return snapshots().size() == 1;
  }

  public WaitGraph graph() {
    return graph(now());
  }

  public WaitGraph graph(Snapshot snapshot) {
    return graphs.computeIfAbsent(snapshot, WaitGraph::of);
  }

  /** The threads that no finding above Info accounts for. */
  public Stream<Sighting> unexplained() {
    return now().threads().stream().filter(thread -> !isExplained(thread));
  }

  /** Whether a finding so far accounts for requests that go unanswered. */
  public boolean explainsRequests() {
    return drafts.stream()
        .anyMatch(
            draft ->
                draft.severity() == Severity.CRITICAL
                    || (draft.severity() == Severity.WARNING && draft.holdsRequests()));
  }

  public boolean isExplained(Sighting thread) {
    return explained.get(thread.index());
  }

  /** The threads behind these, and not among them. */
  public List<Sighting> victimsOf(Collection<Sighting> roots) {
    Set<Sighting> own = new HashSet<>(roots);
    return roots.stream()
        .flatMap(root -> graph().behind(root).stream())
        .map(Edge::waiter)
        .filter(thread -> !own.contains(thread))
        .toList();
  }

  public void report(Draft draft) {
    drafts.add(draft);
    if (draft.severity() != Severity.INFO) {
      draft.threads().forEach(thread -> explained.set(thread.index()));
    }
  }

  /** Reports a finding that speaks of no thread. */
  public void report(Finding finding) {
    threadless.add(finding);
  }

  /** Whether an earlier rule found this of the process as a whole, above Info. */
  public boolean hasFound(FindingKind kind) {
    return threadless.stream().anyMatch(it -> it.kind() == kind && it.severity() != Severity.INFO);
  }

  /** Notes a check that could not be made. */
  public void lacks(MissingEvidence gap) {
    gaps.add(gap);
  }

  public Diagnosis conclude() {
    List<Cause> causes = threadCauses();
    threadless.forEach(found -> causes.add(new Cause(found, List.of(), List.of(), List.of())));
    causes.sort(Comparator.comparing(Cause::finding, Finding.WORST_FIRST));
    var report =
        new JvmReport(
            evidence.pid(),
            evidence.name(),
            evidence.dumps().stream()
                .map(it -> new JvmReport.Dump(it.takenAt(), it.threads().size(), it.truncated()))
                .toList(),
            causes.stream().map(Cause::finding).toList(),
            List.copyOf(gaps),
            evidence.partial());
    return new Diagnosis(evidence, report, catalog, timeline, graph(), List.copyOf(causes));
  }

  /** The worst of each kind. A hint about threads that a later rule explained is dropped. */
  private List<Cause> threadCauses() {
    Map<FindingKind, List<Draft>> byKind =
        grouped(
            drafts.stream()
                .filter(
                    draft ->
                        draft.severity() != Severity.INFO
                            || draft.threads().noneMatch(this::isExplained)),
            Draft::kind);
    var findings = new ArrayList<Cause>();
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
  public static <T, K> Map<K, List<T>> grouped(Stream<T> items, Function<T, K> key) {
    var groups = new LinkedHashMap<K, List<T>>();
    items.forEachOrdered(
        item -> groups.computeIfAbsent(key.apply(item), absent -> new ArrayList<>()).add(item));
    return groups;
  }
}
