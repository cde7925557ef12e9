package io.kubestall.analyzers.report;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One root cause, with its victims counted.
 *
 * @param summary the cause in one sentence
 * @param culprits names of the threads that cause it; those that only queue behind it are not here
 * @param affectedThreads how many other threads it holds up
 * @param location the first culprit's top application frame
 * @param evidence what supports the summary, a fact a line
 */
public record Finding(
    FindingKind kind,
    Severity severity,
    String summary,
    List<String> culprits,
    int affectedThreads,
    @Nullable String location,
    String remedy,
    List<String> evidence) {

  // Each link of a comparator chain is a class that a short run would have to generate.
  public static final Comparator<Finding> WORST_FIRST =
      (first, second) -> {
        if (first.severity != second.severity) {
          return second.severity.compareTo(first.severity);
        }
        return first.kind != second.kind
            ? first.kind.compareTo(second.kind)
            : Integer.compare(second.affectedThreads, first.affectedThreads);
      };
}
