package io.kubestall.sidecar.collect;

import io.kubestall.recording.MissingEvidence;
import io.kubestall.sidecar.attach.AgentLoader;
import io.kubestall.sidecar.attach.HandOver;
import io.kubestall.sidecar.attach.Unreachable;
import io.kubestall.sidecar.process.JvmProcess;
import java.io.IOException;
import java.io.InputStream;

/**
 * Takes the JSON dump, the only one that lists virtual threads that are not mounted.
 *
 * <p>JDK 25 can crash if the dump reads one that is just being mounted or unmounted (JDK-8364343).
 * It means to hold such moves back, but by a mechanism that works only while JVMTI is on. So there
 * the dump needs an agent in the JVM, any agent, or else carriers that rest.
 */
final class VirtualThreadDumps {
  private static final int FIRST_WITH_VIRTUAL_THREADS = 19;
  private static final int FIRST_WITH_UNBLOCKER = 24;
  private static final int CRASHES_WITHOUT_JVMTI = 25;
  private static final int NEWEST_TESTED = 27;

  private static final MissingEvidence CARRIERS_BUSY =
      gap(
          "VirtualThreadsRunning",
          "Listing virtual threads while they run can crash JDK 25 (JDK-8364343), so only mounted ones are shown",
          "Inspect it with --load-agent or spec.threadDumps.loadAgent, which makes that safe, or move to JDK 26.");
  private static final MissingEvidence UNTRACKED =
      gap(
          "VirtualThreadsUntracked",
          "With -Djdk.trackAllThreads=false the JVM lists only the virtual threads of executors",
          "Remove that option.");

  private final Visit visit;
  private final JvmProcess process;
  private final CarrierWatch carriers = new CarrierWatch();
  private boolean givenUp;

  VirtualThreadDumps(Visit visit, JvmProcess process) {
    this.visit = visit;
    this.process = process;
  }

  /** Records a dump under this name, or why there is none. After one failure it takes no more. */
  void take(int feature, String name) throws IOException {
    if (givenUp || !mayHaveVirtualThreads(feature)) {
      return;
    }
    givenUp = true;
    try {
      if (visit.heapNearlyFull()) {
        visit.folder().missing(ByAttach.heapFull(MissingEvidence.VIRTUAL_THREADS));
      } else if (feature != CRASHES_WITHOUT_JVMTI || makeSafe()) {
        dump(name);
        givenUp = false;
      }
    } catch (IOException e) {
      if (!Visit.isUnknownCommand(e)) {
        visit.lost(MissingEvidence.VIRTUAL_THREADS, e);
      }
    }
  }

  /**
   * The dump stops each thread in turn and allocates, so it is not taken in vain where the first
   * virtual thread is known to start a helper that never ends.
   */
  private boolean mayHaveVirtualThreads(int feature) {
    return (feature >= FIRST_WITH_UNBLOCKER && feature <= NEWEST_TESTED)
        ? process.hasThread("VirtualThread-unblocker")
        : feature >= FIRST_WITH_VIRTUAL_THREADS;
  }

  /** Where it cannot, it records why. */
  private boolean makeSafe() throws IOException {
    if (process.hasAgent()) {
      return true;
    }
    MissingEvidence why = CARRIERS_BUSY;
    if (visit.mayLoadAgent()) {
      try {
        AgentLoader.load(process, Visit.PATIENCE);
        return true;
      } catch (Unreachable e) {
        throw e;
      } catch (IOException refused) {
        why =
            gap(
                "AgentRefused",
                "JDK 25 lists running virtual threads safely only with an agent, and refused one: "
                    + refused.getMessage(),
                "It needs the module java.instrument and -XX:+EnableDynamicAgentLoading.");
      }
    }
    boolean rests = carriers.findsRest(process);
    if (!rests) {
      visit.folder().missing(why);
    }
    return rests;
  }

  private void dump(String name) throws IOException {
    try (var file = new HandOver(process, ".json")) {
      String answer =
          visit.answer(
              "Thread.dump_to_file -format=json " + file.path(), Visit.PATIENCE.multipliedBy(3));
      if (!file.exists()) {
        throw new IOException(answer);
      }
      try (InputStream json = file.read()) {
        visit.folder().write(name, json::transferTo);
      }
    }
    if (process.option("-Djdk.trackAllThreads=").filter("false"::equalsIgnoreCase).isPresent()) {
      visit.folder().missing(UNTRACKED);
    }
  }

  private static MissingEvidence gap(String reason, String message, String remedy) {
    return new MissingEvidence(MissingEvidence.VIRTUAL_THREADS, reason, message, remedy);
  }
}
