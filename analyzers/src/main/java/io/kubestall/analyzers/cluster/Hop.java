package io.kubestall.analyzers.cluster;

import io.kubestall.analyzers.report.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * One pod on the path from a target to the root cause.
 *
 * @param service through which the pod before it reaches it
 * @param inferred whether no socket table shows that call to have arrived here
 * @param verdict null if it was not inspected
 * @param cause the kind of its top finding
 * @param summary its own summary or, if it was not inspected, why: "runs no JVM"
 */
public record Hop(
    String pod,
    @Nullable String service,
    boolean inferred,
    @Nullable String verdict,
    @Nullable String cause,
    String summary,
    @Nullable String location) {

  boolean is(Verdict wanted) {
    return wanted.label().equals(verdict);
  }
}
