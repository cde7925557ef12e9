package io.kubestall.operator.status;

import io.kubestall.analyzers.cluster.Chain;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.Fingerprint;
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
  private final Optional<Chain> chain;

  Fleet(Progress progress) {
    List<Outcome.Inspected> all = progress.all(Outcome.Inspected.class);
    inspected = all.stream().filter(progress::isTarget).toList();
    pods = (int) progress.pods().stream().filter(progress::isTarget).count();
    chain = progress.chain().filter(Chain::leadsOn);
    List<Outcome.Inspected> deciding =
        chain
            .map(path -> all.stream().filter(pod -> pod.pod().equals(path.root().pod())).toList())
            .orElse(inspected);
    report = new Report(deciding.stream().flatMap(pod -> pod.report().jvms().stream()).toList());
  }

  /** One report over the JVMs of all targets or, where a path leads on, of its root. */
  Report report() {
    return report;
  }

  Optional<String> cause() {
    return chain.map(Chain::cause).or(() -> cause(report));
  }

  Optional<String> fingerprint() {
    return chain
        .flatMap(Chain::deadlock)
        .map(cycle -> Fingerprint.of(cycle, ""))
        .or(report::fingerprint);
  }

  /** For several pods: "3 of 10 pods: PoolExhausted at the same line; 7 healthy. ...". */
  String summary() {
    if (chain.isPresent()) {
      // The root's last report has the name of its peer, which the path was made without.
      return chain.get().summaryWith(report.summary());
    }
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
