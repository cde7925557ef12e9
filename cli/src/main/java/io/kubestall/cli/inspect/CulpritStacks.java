package io.kubestall.cli.inspect;

import io.kubestall.analyzers.render.Page;
import io.kubestall.analyzers.render.Style;
import io.kubestall.analyzers.rules.Cause;
import java.util.List;

/** The latest stacks of the threads that findings name. */
record CulpritStacks(List<Culprit> threads) implements Section {
  private static final int THREADS = 10;
  private static final int FRAMES = 10;

  record Culprit(String name, List<String> stack) {}

  static CulpritStacks of(List<Cause> causes, Listing listing) {
    return new CulpritStacks(
        causes.stream()
            .flatMap(cause -> cause.culprits().stream())
            .distinct()
            .limit(THREADS)
            .map(thread -> new Culprit(thread.name(), listing.stack(thread.stack(), FRAMES)))
            .toList());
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
