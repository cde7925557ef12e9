package io.kubestall.analyzers.process;

import static io.kubestall.analyzers.process.ProcessCauses.percent;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.jcmd.GcHistory;
import io.kubestall.analyzers.render.Quantities;
import io.kubestall.recording.Layout;
import java.util.Optional;

/** The share of the window that a JVM spent in repeated pauses for garbage collection. */
record GcPauses(double share, String evidence) {
  /** One long pause may be chance, and a large heap has time for few within the window. */
  private static final int FEWEST = 2;

  /** The VM thread also takes the thread dumps, though never for this much of the window. */
  private static final double MORE_THAN_DUMPS = 0.9;

  private static final int COLLECTORS = 4;
  private static final String AT_SAFEPOINTS = "sun.rt.safepointTime";

  /** From HotSpot's performance counters, where there are any. */
  static Optional<GcPauses> counted(JvmEvidence jvm) {
    return Counters.Window.of(jvm, Layout.PERF_COUNTERS).map(GcPauses::counted);
  }

  private static GcPauses counted(Counters.Window window) {
    double ticks = 0;
    long pauses = 0;
    for (int collector = 0; collector < COLLECTORS; collector++) {
      ticks += window.growth("sun.gc.collector." + collector + ".time");
      pauses += window.growth("sun.gc.collector." + collector + ".invocations");
    }
    // Shenandoah counts its concurrent phases there too. No pause lies outside a safepoint.
    if (window.last().values().containsKey(AT_SAFEPOINTS)) {
      ticks = Math.min(ticks, (double) window.growth(AT_SAFEPOINTS));
    }
    long frequency = window.last().get("sun.os.hrt.frequency");
    double share =
        frequency <= 0 || pauses < FEWEST
            ? 0
            : Math.min(1, ticks / frequency * 1000 / window.length().toMillis());
    return new GcPauses(share, pauses + " pauses in " + Quantities.duration(window.length()));
  }

  /** From the time that the kernel gave to the threads that work in pauses. */
  static Optional<GcPauses> estimated(JvmEvidence jvm, GcThreads threads) {
    double share = threads.pauseShare();
    String basis =
        "It keeps no performance counters; its collector ran or waited for a CPU "
            + percent(share)
            + " of the time";
    Optional<GcHistory> history =
        jvm.samples().of("vm-info").stream().findFirst().flatMap(it -> GcHistory.read(it.text()));
    if (!threads.pausesOnVmThread() || history.isEmpty()) {
      boolean doubtful = threads.pausesOnVmThread() && !jvm.dumps().isEmpty();
      return threads.applicationRan() && (!doubtful || share >= MORE_THAN_DUMPS)
          ? Optional.of(new GcPauses(share, basis))
          : Optional.empty();
    }
    GcHistory last = history.get();
    return last.collections() < FEWEST
        ? Optional.empty()
        : Optional.of(
            new GcPauses(
                Math.min(share, last.share()),
                basis
                    + ", and its last "
                    + last.collections()
                    + " collections took "
                    + percent(last.share())));
  }

  String summary() {
    return "The JVM spends " + percent(share) + " of its time paused for garbage collection";
  }
}
