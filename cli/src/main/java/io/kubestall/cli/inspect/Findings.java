package io.kubestall.cli.inspect;

import io.kubestall.analyzers.render.Page;
import io.kubestall.analyzers.render.ReportJson;
import io.kubestall.analyzers.render.ReportText;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.rules.Diagnosis;
import java.util.Iterator;
import java.util.List;

/** The findings of one kind, for a view that shows them. Iterating gives their JSON form. */
final class Findings implements Iterable<Record> {
  private final List<Finding> all;

  Findings(Diagnosis jvm, FindingKind kind) {
    all = jvm.report().findings().stream().filter(finding -> finding.kind() == kind).toList();
  }

  void print(Page page) {
    for (Finding finding : all) {
      ReportText.write(finding, page);
      page.gap();
    }
  }

  @Override
  public Iterator<Record> iterator() {
    return all.stream().map(ReportJson::finding).iterator();
  }
}
