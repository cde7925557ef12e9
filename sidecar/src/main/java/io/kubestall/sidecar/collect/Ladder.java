package io.kubestall.sidecar.collect;

import io.kubestall.recording.Layout;
import io.kubestall.recording.MissingEvidence;
import io.kubestall.sidecar.attach.Obstacle;
import io.kubestall.sidecar.attach.Unreachable;
import io.kubestall.sidecar.process.JvmProcess;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gets each round's evidence from one JVM by the best rung that still works. */
final class Ladder {
  private static final String DIAGNOSTICS = "Diagnostics";

  private final Visit visit;
  private final Destination destination;
  private final ByAttach attach;
  private final @Nullable JvmProcess process;
  private @Nullable Obstacle obstacle;
  private int silences;
  private boolean hasFacts;

  Ladder(Visit visit, Destination destination) {
    this.destination = destination;
    this.visit = visit;
    this.attach = new ByAttach(visit);
    this.process = visit.subject().process();
  }

  void lookFromOutside() throws IOException {
    if (process != null) {
      visit.climb(
          "Kernel", Visit.PATIENCE, () -> destination.lookFromOutside(process, visit.folder()));
    }
  }

  /** Does what the native program's first round has left to do. */
  void resume(FirstRound first) throws IOException {
    if (first.obstacle() == Obstacle.OPENJ9) {
      dump();
      return;
    }
    obstacle = first.obstacle();
    silences = silent() ? 1 : 0;
    if (first.dumpedAt() != null) {
      attach.listVirtualThreads(
          visit.folder().next(Layout.THREAD_DUMPS, first.dumpedAt()), first.feature());
    }
  }

  void dump() throws IOException {
    if (worthAsking()) {
      Instant askedAt = Instant.now();
      try {
        visit.climb("Attach", Visit.PATIENCE, attach::dump);
        obstacle = null;
        return;
      } catch (Unreachable e) {
        obstacle = e.obstacle();
      } catch (IOException e) {
        visit.lost(MissingEvidence.THREAD_DUMP, e);
        return;
      }
      silences += silent() ? 1 : 0;
      if (obstacle == Obstacle.NO_LISTENER && process != null) {
        // If attach is off after all, the signal that asked for the socket has printed a dump.
        BySignal.note(process, visit.folder(), askedAt);
        visit.folder().missing(obstacle.keeps(MissingEvidence.THREAD_DUMP));
        return;
      }
    }
    if (obstacle != null && obstacle.leavesSignals() && process != null) {
      try {
        visit.climb("Signal", Visit.PATIENCE, () -> BySignal.dump(process, visit.folder()));
      } catch (IOException e) {
        visit.lost(MissingEvidence.THREAD_DUMP, e);
      }
    } else if (obstacle != null) {
      visit.folder().missing(obstacle.keeps(MissingEvidence.THREAD_DUMP));
    }
  }

  void record(List<Command> commands) throws IOException {
    if (obstacle == null) {
      try {
        attach.record(commands);
      } catch (Unreachable e) {
        visit.lost(DIAGNOSTICS, e);
      }
    } else if (obstacle.leavesSignals()) {
      visit.folder().missing(obstacle.keeps(DIAGNOSTICS));
    }
  }

  /** Records what does not change, in the first round in which the JVM answers. */
  void recordFacts() throws IOException {
    if (!hasFacts) {
      hasFacts = obstacle == null;
      record(Command.FACTS);
    }
  }

  void readCrashLog() throws IOException {
    try {
      if (process != null) {
        FromOutside.crashLog(process, visit.folder());
      }
    } catch (IOException e) {
      visit.lost("CrashLog", e);
    }
  }

  void take(Step step) throws IOException {
    try {
      if (obstacle != null) {
        throw new Unreachable(obstacle);
      }
      visit.climb(step.evidence(), visit.timeLeft(), () -> step.take(visit));
    } catch (IOException e) {
      visit.lost(step.evidence(), e);
    }
  }

  /** Whether the last dump failed in a way that a second look from outside can explain. */
  boolean silent() {
    return obstacle == Obstacle.NO_ANSWER || obstacle == Obstacle.NO_LISTENER;
  }

  boolean ended() {
    return obstacle == Obstacle.ENDED;
  }

  /**
   * Also true of a JVM that ended in the middle of an answer, which looks like the answer's end.
   */
  boolean cutShort() {
    return ended() || (process != null && !process.alive());
  }

  /** Each unanswered request stays queued in the JVM, so it gets only one more. */
  private boolean worthAsking() {
    return obstacle == null
        || ((!obstacle.leavesSignals() || listensAtLast()) && !ended() && silences < 2);
  }

  /** Starting the listener allocates, which takes a thrashing JVM on a busy node many seconds. */
  private boolean listensAtLast() {
    return obstacle == Obstacle.NO_LISTENER
        && process != null
        && process.attachSocket().toFile().exists();
  }
}
