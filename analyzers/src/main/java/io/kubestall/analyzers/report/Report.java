package io.kubestall.analyzers.report;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The conclusions about one or more JVMs. The worst of them speaks for all. */
public record Report(List<JvmReport> jvms) {
  public static final Comparator<Report> WORST_FIRST =
      (first, second) -> worstFirst(first.worst(), second.worst());

  public Report {
    if (jvms.isEmpty()) {
      throw new IllegalArgumentException("A report needs at least one JVM");
    }
  }

  public Verdict verdict() {
    return worst().verdict();
  }

  public Optional<Finding> cause() {
    return worst().cause();
  }

  /** The {@link Fingerprint} of the cause. */
  public Optional<String> fingerprint() {
    return cause().map(cause -> Fingerprint.of(cause, worst().name()));
  }

  public String summary() {
    return worst().summary();
  }

  /** What to do about what the summary says. */
  public Optional<String> remedy() {
    return worst().remedy();
  }

  /** The JVM that speaks for all; of equals, the first. */
  public JvmReport worst() {
    return Collections.min(jvms, Report::worstFirst);
  }

  /** Equal verdicts either both have a cause or both have none. */
  private static int worstFirst(JvmReport first, JvmReport second) {
    int order = second.verdict().compareTo(first.verdict());
    return order != 0 || first.cause().isEmpty()
        ? order
        : Finding.WORST_FIRST.compare(first.cause().get(), second.cause().orElseThrow());
  }
}
