package io.kubestall.analyzers.report;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The conclusions about one or more JVMs. The worst of them speaks for all. */
public record Report(List<JvmReport> jvms) {
  private static final Comparator<JvmReport> WORST_JVM_FIRST =
      Comparator.comparing(JvmReport::verdict, Comparator.reverseOrder())
          .thenComparing(
              jvm -> jvm.cause().orElse(null), Comparator.nullsLast(Finding.WORST_FIRST));

  public static final Comparator<Report> WORST_FIRST =
      Comparator.comparing(Report::worst, WORST_JVM_FIRST);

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

  public String summary() {
    return worst().summary();
  }

  private JvmReport worst() {
    return Collections.min(jvms, WORST_JVM_FIRST);
  }
}
