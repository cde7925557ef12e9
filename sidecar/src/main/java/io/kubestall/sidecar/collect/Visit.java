package io.kubestall.sidecar.collect;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kubestall.recording.JsonText;
import io.kubestall.recording.Layout;
import io.kubestall.recording.MissingEvidence;
import io.kubestall.sidecar.attach.Obstacle;
import io.kubestall.sidecar.attach.Unreachable;
import io.kubestall.sidecar.process.JvmProcess;
import io.kubestall.sidecar.process.PerfCounters;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;

/** The collection from one JVM: what may be asked of it, and where the answers go. */
public final class Visit {
  /** A JVM that is well answers in milliseconds. */
  static final Duration PATIENCE = Duration.ofSeconds(6);

  /** Work that a rung of the ladder does. */
  interface Attempt {
    void run() throws IOException;
  }

  private final Subject subject;
  private final Folder folder;
  private final long deadline;
  private final boolean mayLoadAgent;

  Visit(Subject subject, Folder folder, long deadline, boolean mayLoadAgent) {
    this.subject = subject;
    this.folder = folder;
    this.deadline = deadline;
    this.mayLoadAgent = mayLoadAgent;
  }

  boolean mayLoadAgent() {
    return mayLoadAgent;
  }

  public Subject subject() {
    return subject;
  }

  public Folder folder() {
    return folder;
  }

  /** Until the plan's time limit; negative once it has passed. */
  public Duration timeLeft() {
    return Duration.ofNanos(deadline - System.nanoTime());
  }

  /** Runs a diagnostic command, with no more patience than there is time. */
  public InputStream ask(String command, Duration patience) throws IOException {
    if (timeLeft().isNegative()) {
      throw new IOException("The time limit was reached");
    }
    try {
      return subject.diagnostics().run(command, Collections.min(List.of(patience, timeLeft())));
    } catch (InterruptedIOException silent) {
      throw new Unreachable(Obstacle.NO_ANSWER);
    }
  }

  /** Runs a command whose answer is short. */
  public String answer(String command, Duration patience) throws IOException {
    try (InputStream reply = ask(command, patience)) {
      return new String(reply.readNBytes(8192), UTF_8).strip();
    }
  }

  /** Records a command's output. One that this JVM does not have is left out. */
  public void record(Command command, Duration patience) throws IOException {
    Instant takenAt = Instant.now();
    try (InputStream reply = ask(command.line, patience)) {
      switch (command.kind) {
        case SECRET_BEARING -> folder.writeMasked(folder.single(command.type), reply);
        case ONCE -> folder.write(folder.single(command.type), reply::transferTo);
        case SERIES -> folder.write(folder.next(command.type, takenAt), reply::transferTo);
      }
    } catch (IOException e) {
      if (!isUnknownCommand(e)) {
        throw e;
      }
    }
  }

  /**
   * Whether a command that runs Java code could exhaust the heap, which some JVMs are set to die
   * of.
   */
  boolean heapNearlyFull() {
    JvmProcess process = subject.process();
    return process != null && PerfCounters.of(process).heapNearlyFull();
  }

  static boolean isUnknownCommand(IOException failure) {
    return String.valueOf(failure.getMessage()).contains("Unknown diagnostic command");
  }

  /** Runs a rung and records how it went. */
  void climb(String rung, Duration patience, Attempt attempt) throws IOException {
    long start = System.nanoTime();
    String outcome = "Failed";
    try {
      attempt.run();
      outcome = "Done";
    } catch (Unreachable e) {
      outcome = e.obstacle().keeps(rung).reason();
      throw e;
    } finally {
      folder.sample(
          Layout.LADDER,
          new JsonText()
              .text("rung", rung)
              .number("deadlineMillis", patience.toMillis())
              .number("tookMillis", (System.nanoTime() - start) / 1_000_000)
              .text("outcome", outcome)
              .toString());
    }
  }

  /** Records a failure as missing evidence. If the recording itself has failed, so does this. */
  void lost(String evidence, IOException failure) throws IOException {
    if (Thread.currentThread().isInterrupted()) {
      throw failure;
    }
    if (failure instanceof Unreachable unreachable) {
      folder.missing(unreachable.obstacle().keeps(evidence));
    } else if (timeLeft().isNegative()) {
      folder.missing(
          new MissingEvidence(
              evidence,
              "OutOfTime",
              "The time limit was reached",
              "Raise spec.timeout, or ask for less."));
    } else {
      folder.missing(
          new MissingEvidence(
              evidence,
              "Failed",
              String.valueOf(failure.getMessage()),
              "Inspect again; the message is the JVM's own."));
    }
  }
}
