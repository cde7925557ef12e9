package io.kubestall.cli.targets;

import io.kubestall.analyzers.evidence.DumpFiles;
import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.evidence.Recordings;
import io.kubestall.cli.shell.Failure;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Loads the targets that are files. One that cannot be read does not stop the others. */
final class Saved {
  private Saved() {}

  /** The dump files are read together, since one JVM may have several. */
  static List<JvmEvidence> load(TargetWords targets, List<Failure> failures) {
    var jvms = new ArrayList<JvmEvidence>();
    try {
      if (!targets.dumpFiles.isEmpty()) {
        jvms.addAll(DumpFiles.loadAll(targets.dumpFiles));
      }
    } catch (IOException e) {
      failures.add(Failure.of(e));
    }
    try {
      if (targets.standardInput) {
        jvms.addAll(DumpFiles.loadAll("standard input", System.in));
      }
    } catch (IOException e) {
      failures.add(Failure.of(e));
    }
    for (Path recording : targets.recordings) {
      try {
        jvms.addAll(Recordings.load(recording));
      } catch (IOException e) {
        failures.add(Failure.of(e));
      }
    }
    return jvms;
  }

  /** Those that the words pick, or all where there is no word. */
  static List<JvmEvidence> pick(
      List<JvmEvidence> jvms, List<Selector> selectors, List<Failure> failures) {
    if (selectors.isEmpty() || jvms.isEmpty()) {
      return jvms;
    }
    for (Selector selector : selectors) {
      if (jvms.stream().noneMatch(jvm -> selector.matches(jvm.pid(), jvm.name()))) {
        failures.add(
            new Failure(
                "No JVM " + selector.describe() + " was recorded",
                "`kubestall list -f FILE` shows those that were."));
      }
    }
    return jvms.stream()
        .filter(jvm -> selectors.stream().anyMatch(word -> word.matches(jvm.pid(), jvm.name())))
        .toList();
  }

  static JvmEvidence firstDumps(JvmEvidence jvm, int count) {
    return new JvmEvidence(
        jvm.pid(),
        jvm.name(),
        jvm.recordedAt(),
        jvm.dumps().stream().limit(count).toList(),
        jvm.samples(),
        jvm.surroundings(),
        jvm.missing(),
        jvm.partial());
  }
}
