package io.kubestall.analyzers.parse;

import io.kubestall.analyzers.dump.ThreadDump;
import java.util.ArrayList;
import java.util.List;

/** The dumps found so far. Excerpts count only where there is nothing better. */
final class DumpList {
  private final List<ThreadDump> whole = new ArrayList<>();
  private final List<ThreadDump> excerpts = new ArrayList<>();

  void add(DumpDraft draft) throws UnusableInputException {
    if (!draft.isEmpty()) {
      (draft.isExcerpt() ? excerpts : whole).add(draft.toDump());
    }
  }

  List<ThreadDump> toList() {
    return List.copyOf(whole.isEmpty() ? excerpts : whole);
  }
}
