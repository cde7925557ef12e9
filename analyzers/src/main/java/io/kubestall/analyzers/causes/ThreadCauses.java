package io.kubestall.analyzers.causes;

import io.kubestall.analyzers.dump.ThreadDump;
import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.threads.Timeline;
import java.util.List;

/** Finds the causes that thread dumps show. */
public final class ThreadCauses {
  /** Roots come before their symptoms: a thread that one explains is closed to those after it. */
  private static final List<Analyzer> ANALYZERS =
      List.of(
          new ShutdownHang(),
          new Deadlock(),
          new LeakedLock(),
          new PoolStarvation(),
          new CarrierStarvation(),
          new PoolExhausted(),
          new BlockedEventLoop(),
          new LockContention(),
          new StuckIo(),
          new HotThread(),
          new StuckWork(),
          new StuckRequests(),
          new ThreadLeak());

  private ThreadCauses() {}

  public static List<Finding> find(JvmEvidence jvm) {
    // A dump that was cut short lacks owners, so it is judged only if there is no whole one.
    List<ThreadDump> whole = jvm.dumps().stream().filter(dump -> !dump.truncated()).toList();
    List<ThreadDump> dumps = whole.isEmpty() ? jvm.dumps() : whole;
    if (dumps.isEmpty()) {
      return List.of();
    }
    var inquiry = new Inquiry(Timeline.of(dumps), jvm.recordedAt());
    for (Analyzer analyzer : ANALYZERS) {
      if (analyzer.concerns(inquiry.now())) {
        analyzer.examine(inquiry);
      }
    }
    return inquiry.findings();
  }
}
