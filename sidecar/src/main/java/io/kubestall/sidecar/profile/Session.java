package io.kubestall.sidecar.profile;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kubestall.recording.Content;
import io.kubestall.recording.Layout;
import io.kubestall.recording.MissingEvidence;
import io.kubestall.recording.Secrets;
import io.kubestall.sidecar.attach.Obstacle;
import io.kubestall.sidecar.attach.Pause;
import io.kubestall.sidecar.attach.Unreachable;
import io.kubestall.sidecar.collect.Folder;
import io.kubestall.sidecar.collect.Visit;
import io.kubestall.sidecar.process.JvmProcess;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.ClosedByInterruptException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The profilers that run in one JVM, from their start until their files are in the recording. */
final class Session implements Closeable {
  static final String PROFILE = "Profile";
  static final String FLIGHT = "FlightRecording";

  private static final String ASYNC_PROFILER = "AsyncProfiler";
  private static final Duration POLL = Duration.ofMillis(200);

  /** Kept back from the time limit, to stop and to send. */
  private static final Duration RESERVE = Duration.ofSeconds(3);

  /** Without a profile it is the flight recording. */
  private record Running(Capture capture, @Nullable Profile profile, Duration length, long since) {
    Duration left() {
      return length.minusNanos(System.nanoTime() - since);
    }
  }

  private final Visit visit;
  private final List<Running> running = new ArrayList<>();

  Session(Visit visit) {
    this.visit = visit;
  }

  void startFlight(Duration wanted) throws IOException {
    try {
      Duration length = fit(FLIGHT, wanted);
      running.add(
          new Running(FlightRecorder.start(jvm(), length), null, length, System.nanoTime()));
    } catch (IOException e) {
      lost(FLIGHT, e);
    }
  }

  void startProfile(Profile wanted) throws IOException {
    try {
      var profile = new Profile(wanted.event(), fit(PROFILE, wanted.duration()), wanted.interval());
      running.add(new Running(profiler(profile), profile, profile.duration(), System.nanoTime()));
    } catch (IOException e) {
      lost(PROFILE, e);
    }
  }

  /** Waits for each to run its time, and records its file. */
  void collect() throws IOException {
    running.sort(Comparator.comparing(run -> run.length().plusNanos(run.since())));
    for (Running run : running) {
      while (!run.left().isNegative() && !run.capture().full() && jvm().alive()) {
        Pause.of(Collections.min(List.of(POLL, run.left())));
      }
      try {
        store(run);
      } catch (IOException e) {
        lost(
            run.profile() == null ? FLIGHT : PROFILE,
            jvm().alive() ? e : new Unreachable(Obstacle.ENDED));
      }
    }
  }

  @Override
  public void close() {
    running.forEach(run -> run.capture().close());
  }

  private Capture profiler(Profile profile) throws IOException {
    JvmProcess jvm = jvm();
    try {
      return AsyncProfiler.start(jvm, profile);
    } catch (Unreachable | ClosedByInterruptException e) {
      throw e;
    } catch (IOException e) {
      MissingEvidence gap = Refusal.explain(ASYNC_PROFILER, e);
      String instead = "";
      try {
        Capture fallback = FlightRecorder.start(jvm, profile);
        instead = ". The profile is JFR's, which has no native frames and no sleeping threads";
        return fallback;
      } finally {
        visit
            .folder()
            .missing(
                new MissingEvidence(
                    gap.evidence(), gap.reason(), gap.message() + instead, gap.remedy()));
      }
    }
  }

  private void store(Running run) throws IOException {
    Profile profile = run.profile();
    Duration ran = run.length().minus(Collections.max(List.of(Duration.ZERO, run.left())));
    try (InputStream file = run.capture().finish()) {
      var asterisks = new Asterisks(secrets().known());
      Folder folder = visit.folder();
      if (profile != null) {
        folder.write(folder.single("profile"), Content.of(describe(profile, run.capture(), ran)));
      }
      folder.write(
          Layout.binary(visit.subject().pid(), profile == null ? "flight.jfr" : "profile.jfr"),
          out -> asterisks.copy(file, out));
    }
  }

  private static String describe(Profile profile, Capture capture, Duration ran) {
    return "event="
        + profile.event().label()
        + "\nengine="
        + capture.engine()
        + "\nwindowMs="
        + ran.toMillis()
        + "\nintervalNanos="
        + (profile.event().timed() ? profile.interval().toNanos() : 0)
        + "\n";
  }

  /** Options from an argument file are not in /proc, but the JVM knows them. */
  private Secrets secrets() throws IOException {
    try (InputStream reply =
        visit.subject().diagnostics().run("VM.command_line", Capture.PATIENCE)) {
      String line = new String(reply.readNBytes(1 << 18), UTF_8);
      return visit.folder().secrets().knowing(List.of(line.split("\\s+", -1)));
    }
  }

  private Duration fit(String evidence, Duration wanted) throws IOException {
    Duration possible = visit.timeLeft().minus(RESERVE);
    if (wanted.compareTo(possible) <= 0) {
      return wanted;
    }
    String remedy = "Raise spec.timeout, or ask for less.";
    if (possible.toSeconds() < 1) {
      throw new Refusal("OutOfTime", "The time limit was reached", remedy);
    }
    String message =
        "The time limit left "
            + possible.toSeconds()
            + " s of the "
            + wanted.toSeconds()
            + " s asked for";
    visit.folder().missing(new MissingEvidence(evidence, "Shortened", message, remedy));
    return possible;
  }

  private JvmProcess jvm() throws Refusal {
    JvmProcess process = visit.subject().process();
    if (process == null) {
      throw new Refusal(
          "NotLocal",
          "Profiling needs the JVM's files, which only Linux shows, and only on the same machine",
          "Run kubestall on the JVM's Linux machine.");
    }
    return process;
  }

  private void lost(String evidence, IOException failure) throws IOException {
    if (Thread.currentThread().isInterrupted()) {
      throw failure;
    }
    visit.folder().missing(Refusal.explain(evidence, failure));
  }
}
