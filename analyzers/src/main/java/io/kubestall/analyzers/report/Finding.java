package io.kubestall.analyzers.report;

import java.time.Duration;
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
 * @param peer the network peer that the root cause waits for, where the sockets show it
 * @param waited how long the oldest wait has lasted at least, where the evidence tells
 * @param places the frames that make it this cause and no other: its location, or a deadlock's all
 */
public record Finding(
    FindingKind kind,
    Severity severity,
    String summary,
    List<String> culprits,
    int affectedThreads,
    @Nullable String location,
    String remedy,
    List<String> evidence,
    @Nullable Peer peer,
    @Nullable Duration waited,
    List<String> places) {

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

  /** A finding whose one place is its location. */
  public Finding(
      FindingKind kind,
      Severity severity,
      String summary,
      List<String> culprits,
      int affectedThreads,
      @Nullable String location,
      String remedy,
      List<String> evidence,
      @Nullable Peer peer,
      @Nullable Duration waited) {
    this(
        kind,
        severity,
        summary,
        culprits,
        affectedThreads,
        location,
        remedy,
        evidence,
        peer,
        waited,
        location == null ? List.of() : List.of(location));
  }

  /** A finding with no peer, and of unknown age. */
  public Finding(
      FindingKind kind,
      Severity severity,
      String summary,
      List<String> culprits,
      int affectedThreads,
      @Nullable String location,
      String remedy,
      List<String> evidence) {
    this(
        kind, severity, summary, culprits, affectedThreads, location, remedy, evidence, null, null);
  }
}
