package io.kubestall.analyzers.parse;

import io.kubestall.analyzers.dump.Frame;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;

/**
 * Gives the threads of {@code jstack -F} the names from its report on deadlocks, the only place
 * where it has any. It does not say which thread has which name.
 */
final class ForcedNames {
  private ForcedNames() {}

  /**
   * The report starts with the thread that is listed first, so names go by order. A thread keeps
   * its stack only if the stacks of the cycle can be told from those of the threads behind it.
   */
  static void give(List<String> names, List<ThreadDraft> threads) {
    var entering = new ArrayList<ThreadDraft>();
    var counts = new HashMap<List<Frame>, Integer>();
    for (ThreadDraft thread : threads) {
      if (thread.isForcedAndEntering()) {
        entering.add(thread);
        counts.merge(thread.stack, 1, Integer::sum);
      }
    }
    if (entering.size() < names.size()) {
      return;
    }
    // Threads that queue behind a deadlock mostly stand at one place.
    var seen = new HashSet<List<Frame>>();
    boolean fewStacks = counts.size() <= names.size();
    var chosen = new LinkedHashSet<ThreadDraft>();
    for (ThreadDraft thread : entering) {
      if (fewStacks ? seen.add(thread.stack) : counts.getOrDefault(thread.stack, 0) == 1) {
        chosen.add(thread);
      }
    }
    boolean certain = fewStacks || chosen.size() == names.size();
    for (Iterator<ThreadDraft> more = entering.iterator(); chosen.size() < names.size(); ) {
      chosen.add(more.next());
    }
    Iterator<String> name = names.iterator();
    for (ThreadDraft thread : entering) {
      if (chosen.contains(thread) && name.hasNext()) {
        thread.name = name.next();
        thread.stack = certain ? thread.stack : List.of();
      }
    }
  }
}
