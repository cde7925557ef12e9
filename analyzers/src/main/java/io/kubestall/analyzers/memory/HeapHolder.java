package io.kubestall.analyzers.memory;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.recording.JsonFields;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Adds to the findings what the analysis of a heap dump said holds the heap. */
public final class HeapHolder {
  /** The type of the sample that holds the analysis, as the heap module's Job writes it. */
  public static final String SAMPLE = "heap-analysis";

  private HeapHolder() {}

  /** A leak gains the field that holds it. With no leak, the holder is a finding of its own. */
  static List<Finding> addTo(List<Finding> findings, JvmEvidence jvm) {
    if (jvm.samples().of(SAMPLE).isEmpty()) {
      return findings;
    }
    JsonFields analysis;
    try {
      analysis = JsonFields.of(jvm.samples().of(SAMPLE).get(0).text());
    } catch (IOException damaged) {
      return findings;
    }
    String holder = analysis.text("/summary");
    if (holder.isEmpty()) {
      return findings;
    }
    String field = analysis.text("/location").isEmpty() ? null : analysis.text("/location");
    List<String> evidence =
        IntStream.range(0, 20)
            .mapToObj(i -> analysis.text("/evidence/" + i))
            .filter(fact -> !fact.isEmpty())
            .toList();
    var all = new ArrayList<>(findings);
    for (int i = 0; i < all.size(); i++) {
      Finding leak = all.get(i);
      if (leak.kind() == FindingKind.MEMORY_LEAK && leak.severity() != Severity.INFO) {
        all.set(
            i,
            new Finding(
                leak.kind(),
                leak.severity(),
                holder + ". " + leak.summary(),
                leak.culprits(),
                leak.affectedThreads(),
                field == null ? leak.location() : field,
                "Bound what holds them, or make it let go. The evidence gives the path from a GC root.",
                Stream.concat(evidence.stream(), leak.evidence().stream()).toList()));
        return all;
      }
    }
    all.add(
        new Finding(
            FindingKind.HEAP_HOLDER,
            Severity.INFO,
            holder,
            List.of(),
            0,
            field,
            "Check that it is meant to hold this much.",
            evidence));
    return all;
  }
}
