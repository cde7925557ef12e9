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

  public static final Comparator<Finding> WORST_FIRST =
      Comparator.comparing(Finding::severity, Comparator.reverseOrder())
          .thenComparing(Finding::kind)
          .thenComparing(Finding::affectedThreads, Comparator.reverseOrder());
}
