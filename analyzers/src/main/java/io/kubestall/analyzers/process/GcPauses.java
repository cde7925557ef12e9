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

  /** Less of the window than this is too little to tell by. */
  private static final double LEAST_UNDISTURBED = 0.25;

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
    var busy =
        new GcPauses(
            share,
            "It keeps no performance counters; its collector ran or waited for a CPU "
                + percent(share)
                + " of the time");
    if (!threads.applicationRan()) {
      return Optional.empty();
    }
    if (!threads.pausesOnVmThread()) {
      return Optional.of(busy);
    }
    // The VM thread also takes the dumps, which on a large heap are long.
    Optional<GcHistory> history =
        jvm.samples().of("vm-info").stream().findFirst().flatMap(it -> GcHistory.read(it.text()));
    return history.isPresent() ? busy.boundBy(history.get()) : busy.betweenDumps(jvm, threads);
  }

  private Optional<GcPauses> boundBy(GcHistory history) {
    String latest =
        ", and its last " + history.collections() + " collections took " + percent(history.share());
    return history.collections() < FEWEST
        ? Optional.empty()
        : Optional.of(new GcPauses(Math.min(share, history.share()), evidence + latest));
  }

  private Optional<GcPauses> betweenDumps(JvmEvidence jvm, GcThreads threads) {
    double dumping =
        DumpRequest.all(jvm).stream()
            .filter(DumpRequest::wasAnswered)
            .mapToDouble(request -> threads.window().share(request.took()))
            .sum();
    return 1 - dumping < LEAST_UNDISTURBED
        ? Optional.empty()
        : Optional.of(new GcPauses((share - dumping) / (1 - dumping), evidence));
  }

  String summary() {
    return "The JVM spends " + percent(share) + " of its time paused for garbage collection";
  }
}
