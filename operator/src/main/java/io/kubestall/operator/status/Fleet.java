package io.kubestall.operator.status;

import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.Report;
import io.kubestall.analyzers.report.Verdict;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The pods of a completed inspection, taken together. */
final class Fleet {
  private final List<Outcome.Inspected> inspected;
  private final int pods;
  private final Report report;

  Fleet(Progress progress) {
    inspected = progress.all(Outcome.Inspected.class);
    pods = progress.pods().size();
    report = new Report(inspected.stream().flatMap(pod -> pod.report().jvms().stream()).toList());
  }

  /** One report over the JVMs of all pods. */
  Report report() {
    return report;
  }

  Optional<String> cause() {
    return cause(report);
  }

  /** For several pods: "3 of 10 pods: PoolExhausted at the same line; 7 healthy. ...". */
  String summary() {
    if (pods == 1) {
      return report.summary();
    }
    Map<String, List<Report>> groups =
        inspected.stream()
            .map(Outcome.Inspected::report)
            .sorted(Report.WORST_FIRST)
            .collect(Collectors.groupingBy(Fleet::label, LinkedHashMap::new, Collectors.toList()));
    var parts = new ArrayList<String>();
    groups.forEach(
        (label, group) ->
            parts.add(
                group.size()
                    + (parts.isEmpty() ? " of " + pods + " pods: " : " ")
                    + label
                    + (atOneLine(group) ? " at the same line" : "")));
    if (inspected.size() < pods) {
      parts.add((pods - inspected.size()) + " not inspected");
    }
    return String.join("; ", parts)
        + (report.verdict() == Verdict.HEALTHY ? "" : ". " + report.summary());
  }

  private static Optional<String> cause(Report report) {
    return report.cause().map(finding -> finding.kind().label());
  }

  private static String label(Report report) {
    return cause(report).orElse(report.verdict().label().toLowerCase(Locale.ROOT));
  }

  private static boolean atOneLine(List<Report> group) {
    List<Optional<String>> lines =
        group.stream().map(pod -> pod.cause().map(Finding::location)).distinct().toList();
    return group.size() > 1 && lines.size() == 1 && lines.get(0).isPresent();
  }
}
