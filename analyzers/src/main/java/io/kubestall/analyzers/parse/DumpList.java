package io.kubestall.analyzers.parse;

import io.kubestall.analyzers.unwrap.UnusableInputException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What has been found in one input so far. */
final class DumpList {
  private final List<ReadDump> dumps = new ArrayList<>();

  /** Threads that an application has logged count only where there is nothing better. */
  private final List<ReadDump> logged = new ArrayList<>();

  private final Map<String, CrashHeading> crashes = new LinkedHashMap<>();
  private final Doubts strays = new Doubts();

  void add(DumpDraft draft) throws UnusableInputException {
    ReadDump read = draft.toDump();
    if (read.dump().threads().isEmpty()) {
      strays.addAll(read.doubts());
      return;
    }
    (read.excerpt() && !draft.isByTheJvm() ? logged : dumps).add(read);
    // That was an earlier run.
    crashes.remove(read.jvm().source());
  }

  void add(CrashHeading crash) {
    crashes.put(crash.source(), crash);
  }

  Reading toReading() {
    var counted = new ArrayList<>(dumps);
    var sources = new HashSet<String>();
    for (ReadDump dump : dumps) {
      sources.add(dump.jvm().source());
    }
    for (ReadDump excerpt : logged) {
      if (!sources.contains(excerpt.jvm().source())) {
        counted.add(excerpt);
      }
    }
    return new Reading(List.copyOf(counted), List.copyOf(crashes.values()), strays.toList());
  }
}
