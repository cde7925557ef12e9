package io.kubestall.analyzers.html;

import io.kubestall.analyzers.dump.Frame;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.analyzers.threads.Sighting;
import io.kubestall.analyzers.waits.WaitGraph;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Finds the threads that the findings blame. Findings give names, and names may repeat. */
final class Culprits {
  /** A finding may cut a long name, but not as short as this. */
  private static final int COMPARED = 200;

  private Culprits() {}

  /** The indexes of the culprits of the findings above Info. */
  static BitSet of(List<Finding> findings, WaitGraph graph) {
    var awaited = new BitSet();
    graph.edges().forEach(edge -> awaited.set(edge.owner().index()));
    var culprits = new BitSet();
    for (Finding finding : findings) {
      if (finding.severity() == Severity.INFO) {
        continue;
      }
      Comparator<Sighting> likeliestFirst =
          Comparator.comparing((Sighting thread) -> isAt(thread, finding))
              .thenComparing(thread -> awaited.get(thread.index()))
              .thenComparing(Sighting::isRunning)
              .reversed();
      for (String name : finding.culprits()) {
        graph.snapshot().threads().stream()
            .filter(thread -> isNamed(thread, name) && !culprits.get(thread.index()))
            .min(likeliestFirst)
            .ifPresent(thread -> culprits.set(thread.index()));
      }
    }
    return culprits;
  }

  private static boolean isNamed(Sighting thread, String name) {
    return thread.name().equals(name) || thread.name().regionMatches(0, name, 0, COMPARED);
  }

  private static boolean isAt(Sighting thread, Finding finding) {
    return thread
        .stack()
        .location()
        .map(Frame::toString)
        .equals(Optional.ofNullable(finding.location()));
  }
}
