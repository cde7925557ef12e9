package io.kubestall.sidecar.collect;

import io.kubestall.recording.RecordedJvm;
import io.kubestall.recording.RecordingWriter;
import io.kubestall.recording.Secrets;
import io.kubestall.sidecar.attach.Pause;
import io.kubestall.sidecar.process.JvmProcess;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Records JVMs over one shared sampling window. */
public final class Recorder {
  private final Plan plan;
  private final Destination destination;
  private final long deadline;
  private final List<Ladder> ladders = new ArrayList<>();

  private Recorder(Plan plan, Destination destination) {
    this.plan = plan;
    this.destination = destination;
    this.deadline = System.nanoTime() + plan.timeLimit().toNanos();
  }

  /** Streams a recording and leaves the stream open. It fails only if the stream does. */
  public static void record(List<Subject> subjects, Plan plan, OutputStream out)
      throws IOException {
    var listed = new ArrayList<RecordedJvm>();
    for (Subject subject : subjects) {
      listed.add(
          new RecordedJvm(subject.pid(), plan.secrets().mask(subject.mainClass()), Instant.now()));
    }
    var recorder = new Recorder(plan, new OwnZip(new RecordingWriter(out, listed)));
    subjects.forEach(recorder::add);
    long begun = System.nanoTime();
    recorder.dump(plan.dumps() == 1);
    recorder.goOn(begun);
  }

  /**
   * Goes on with a recording whose first dumps the native program has taken.
   *
   * @param replies from that program
   * @param frames to it
   */
  public static void resume(
      List<FirstRound> firsts, Instant beganAt, Plan plan, InputStream replies, OutputStream frames)
      throws IOException {
    var recorder = new Recorder(plan, new Supervisor(replies, frames));
    long begun = System.nanoTime() - Duration.between(beganAt, Instant.now()).toNanos();
    for (FirstRound first : firsts) {
      Ladder ladder = recorder.add(Subject.of(JvmProcess.known(first.pid())));
      ladder.resume(first);
      if (plan.dumps() == 1 && ladder.silent()) {
        ladder.lookFromOutside();
      }
    }
    recorder.goOn(begun);
  }

  private Ladder add(Subject subject) {
    var folder = new Folder(destination, subject.pid(), secrets(subject));
    var ladder = new Ladder(new Visit(subject, folder, deadline, plan.loadAgent()), destination);
    ladders.add(ladder);
    return ladder;
  }

  /** Takes all that follows the first dumps, which were begun at this {@link System#nanoTime}. */
  private void goOn(long firstBegun) throws IOException {
    long begun = firstBegun;
    diagnose(true, plan.dumps() == 1);
    for (int left = plan.dumps() - 1; left > 0 && !allEnded(); left--) {
      long now = System.nanoTime();
      Pause.of(Duration.ofNanos(Math.min(begun + plan.interval().toNanos() - now, deadline - now)));
      begun = System.nanoTime();
      dump(left == 1);
      diagnose(false, left == 1);
    }
    for (Step step : plan.steps()) {
      for (Ladder ladder : ladders) {
        ladder.take(step);
      }
    }
    destination.finish(ladders.stream().noneMatch(Ladder::cutShort));
  }

  private void dump(boolean last) throws IOException {
    Instant beganAt = Instant.now();
    for (Ladder ladder : ladders) {
      ladder.lookFromOutside();
      ladder.dump();
      if (last && ladder.silent()) {
        ladder.lookFromOutside();
      }
    }
    destination.dumped(beganAt);
  }

  private void diagnose(boolean first, boolean last) throws IOException {
    for (Ladder ladder : ladders) {
      if (first || last) {
        ladder.record(Command.TRENDS);
      }
      ladder.recordFacts();
      if (first) {
        ladder.readCrashLog();
      }
    }
  }

  private boolean allEnded() {
    return ladders.stream().allMatch(Ladder::ended);
  }

  private Secrets secrets(Subject subject) {
    JvmProcess process = subject.process();
    return process == null
        ? plan.secrets()
        : plan.secrets().knowing(process.arguments()).knowing(process.environment());
  }
}
