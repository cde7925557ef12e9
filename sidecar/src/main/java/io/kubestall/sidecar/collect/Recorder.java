package io.kubestall.sidecar.collect;

import io.kubestall.recording.RecordedJvm;
import io.kubestall.recording.RecordingWriter;
import io.kubestall.recording.Secrets;
import io.kubestall.sidecar.attach.Pause;
import io.kubestall.sidecar.process.JvmProcess;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Records JVMs over one shared sampling window. */
public final class Recorder {
  private Recorder() {}

  /** Streams a recording and leaves the stream open. It fails only if the stream does. */
  public static void record(List<Subject> subjects, Plan plan, OutputStream out)
      throws IOException {
    long start = System.nanoTime();
    long deadline = start + plan.timeLimit().toNanos();
    var listed = new ArrayList<RecordedJvm>();
    for (Subject subject : subjects) {
      listed.add(
          new RecordedJvm(subject.pid(), plan.secrets().mask(subject.mainClass()), Instant.now()));
    }
    var writer = new RecordingWriter(out, listed);
    var ladders = new ArrayList<Ladder>();
    for (Subject subject : subjects) {
      ladders.add(
          new Ladder(
              new Visit(
                  subject,
                  new Folder(writer, subject.pid(), secrets(subject, plan)),
                  deadline,
                  plan.loadAgent())));
    }
    for (int round = 0;
        round < plan.dumps() && !ladders.stream().allMatch(Ladder::ended);
        round++) {
      long begun = System.nanoTime();
      round(ladders, round == 0, round == plan.dumps() - 1);
      if (round < plan.dumps() - 1) {
        long next = begun + plan.interval().toNanos();
        Pause.of(
            Duration.ofNanos(Math.min(next - System.nanoTime(), deadline - System.nanoTime())));
      }
    }
    for (Step step : plan.steps()) {
      for (Ladder ladder : ladders) {
        ladder.take(step);
      }
    }
    writer.finish(ladders.stream().noneMatch(Ladder::cutShort));
  }

  private static void round(List<Ladder> ladders, boolean first, boolean last) throws IOException {
    for (Ladder ladder : ladders) {
      ladder.lookFromOutside();
      ladder.dump();
      if (last && ladder.silent()) {
        ladder.lookFromOutside();
      }
    }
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

  private static Secrets secrets(Subject subject, Plan plan) {
    JvmProcess process = subject.process();
    return process == null
        ? plan.secrets()
        : plan.secrets().knowing(process.arguments()).knowing(process.environment());
  }
}
