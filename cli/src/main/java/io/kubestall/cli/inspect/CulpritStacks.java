package io.kubestall.cli.inspect;

import io.kubestall.analyzers.dump.JvmThread;
import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.render.Page;
import io.kubestall.analyzers.render.Style;
import io.kubestall.analyzers.report.Finding;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;

/** The latest stacks of the threads that findings name. */
record CulpritStacks(List<Culprit> threads) implements Section {
  private static final int THREADS = 10;
  private static final int FRAMES = 10;

  record Culprit(String name, List<String> stack) {}

  static CulpritStacks of(JvmEvidence jvm, List<Finding> findings, Listing listing) {
    var names = new HashSet<String>();
    findings.forEach(finding -> names.addAll(finding.culprits()));
    var culprits = new ArrayList<Culprit>();
    if (!jvm.dumps().isEmpty()) {
      for (JvmThread thread : jvm.dumps().get(jvm.dumps().size() - 1).threads()) {
        if (culprits.size() < THREADS && names.contains(thread.name())) {
          culprits.add(new Culprit(thread.name(), listing.stack(thread.stack(), FRAMES)));
        }
      }
    }
    return new CulpritStacks(culprits);
  }

  @Override
  public void print(Page page) {
    for (Culprit culprit : threads) {
      page.gap();
      page.paragraph(Style.STRONG, culprit.name());
      StackLines.print(culprit.stack(), page.indented());
    }
  }
}
