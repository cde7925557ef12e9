package io.kubestall.analyzers.evidence;

import io.kubestall.analyzers.parse.Doubt;
import io.kubestall.analyzers.parse.Doubts;
import io.kubestall.analyzers.parse.ReadDump;
import io.kubestall.recording.Layout;
import io.kubestall.recording.MissingEvidence;
import java.util.ArrayList;
import java.util.List;

/** Says what the reader did not understand of a JVM's dumps, so that it cannot pass for healthy. */
final class ReadingGaps {
  private static final String AS_WRITTEN =
      "Give the dump as the JVM wrote it: `jcmd PID Thread.print -l > dump.txt`.";

  private ReadingGaps() {}

  /**
   * @param dumps oldest first
   * @param strays about lines of the input that belong to no dump
   */
  static List<MissingEvidence> of(List<ReadDump> dumps, List<Doubt> strays) {
    var doubts = new Doubts();
    doubts.addAll(strays);
    boolean whole = false;
    for (int i = 0; i < dumps.size(); i++) {
      whole |= !dumps.get(i).excerpt() && !dumps.get(i).dump().truncated();
      for (Doubt doubt : dumps.get(i).doubts()) {
        if (!doubt.kind().canPass() || (i == dumps.size() - 1 && lasts(doubt, dumps))) {
          doubts.addAll(List.of(doubt));
        }
      }
    }
    var gaps = new ArrayList<MissingEvidence>();
    for (Doubt doubt : doubts.toList()) {
      gaps.add(gap(doubt.describe(), AS_WRITTEN));
    }
    if (!whole && !dumps.isEmpty()) {
      gaps.add(gap("No dump is whole, so threads may be missing", "Give all lines of a dump."));
    }
    return gaps;
  }

  static MissingEvidence gap(String message, String remedy) {
    return new MissingEvidence(Layout.THREAD_DUMPS, MissingEvidence.UNREADABLE, message, remedy);
  }

  static boolean isOne(MissingEvidence gap) {
    return gap.evidence().equals(Layout.THREAD_DUMPS)
        && gap.reason().equals(MissingEvidence.UNREADABLE);
  }

  /** Whether the dump before the last, if there is one, raises the same doubt. */
  private static boolean lasts(Doubt doubt, List<ReadDump> dumps) {
    return dumps.size() == 1
        || dumps.get(dumps.size() - 2).doubts().stream().anyMatch(it -> it.kind() == doubt.kind());
  }
}
