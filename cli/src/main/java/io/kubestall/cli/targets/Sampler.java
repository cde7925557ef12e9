package io.kubestall.cli.targets;

import io.kubestall.analyzers.Sealing;
import io.kubestall.analyzers.dump.ThreadDump;
import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.evidence.Recordings;
import io.kubestall.analyzers.libraries.UserLibraries;
import io.kubestall.analyzers.profile.Profiles;
import io.kubestall.cli.core.ForcedStacks;
import io.kubestall.cli.shell.Failure;
import io.kubestall.cli.shell.Scratch;
import io.kubestall.recording.Content;
import io.kubestall.sidecar.collect.Plan;
import io.kubestall.sidecar.collect.Subject;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Records running JVMs, each on a thread of its own so that one that hangs delays no other. */
final class Sampler {
  private static final long LONGEST_WAIT_FOR_A_DUMP_MILLIS = 600;
  private static final int LOOKS_FOR_A_DUMP = 5;

  private final Plan plan;
  private final boolean force;
  private final UserLibraries libraries;
  private final Consumer<List<JvmEvidence>> rehearsal;
  private final @Nullable Consumer<Path> keeper;

  /**
   * @param force whether to take a core of a JVM that does not answer
   * @param rehearsal is given early evidence of one JVM, and its result is not used
   * @param keeper is told of each recording kept in the working directory; null keeps none
   */
  Sampler(
      Plan plan,
      boolean force,
      UserLibraries libraries,
      Consumer<List<JvmEvidence>> rehearsal,
      @Nullable Consumer<Path> keeper) {
    this.plan = plan;
    this.force = force;
    this.libraries = libraries;
    this.rehearsal = rehearsal;
    this.keeper = keeper;
  }

  /** In the order given. A JVM that cannot be recorded adds a failure. */
  List<JvmEvidence> sample(List<Subject> subjects, List<Failure> failures) throws IOException {
    if (subjects.isEmpty()) {
      return List.of();
    }
    ExecutorService threads = Executors.newCachedThreadPool();
    try (var scratch = keeper == null ? new Scratch() : new Scratch(Path.of("."))) {
      var pending = new ArrayList<Future<List<JvmEvidence>>>();
      for (Subject subject : subjects) {
        pending.add(threads.submit(() -> sample(subject, scratch)));
      }
      rehearse(stream(subjects.get(0), scratch), pending.get(0));
      var jvms = new ArrayList<JvmEvidence>();
      for (Future<List<JvmEvidence>> evidence : pending) {
        try {
          jvms.addAll(evidence.get());
        } catch (ExecutionException e) {
          failures.add(Failure.of(Objects.requireNonNull(e.getCause())));
        }
      }
      return jvms;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("Interrupted while taking dumps");
    } finally {
      threads.shutdownNow();
    }
  }

  private List<JvmEvidence> sample(Subject subject, Scratch scratch) throws IOException {
    Path stream = stream(subject, scratch);
    RecordingFile.stream(List.of(subject), plan, stream);
    Map<String, Content> forced = force ? ForcedStacks.of(stream, List.of(subject)) : Map.of();
    if (keeper == null && forced.isEmpty()) {
      if (!plan.steps().isEmpty()) {
        Profiles.convert(stream);
      }
      return libraries.addedTo(Recordings.load(stream));
    }
    Path sealed = scratch.file(subject.pid() + ".zip");
    var additions = new LinkedHashMap<>(forced);
    additions.putAll(libraries.entries());
    List<JvmEvidence> evidence = Sealing.seal(stream, sealed, additions).evidence();
    if (keeper != null) {
      keeper.accept(Files.move(sealed, RecordingFile.nameFor(List.of(subject))));
    }
    return evidence;
  }

  /**
   * Most of a first analysis goes into loading and linking its code. Running it on what has
   * arrived, during the first pause between dumps, takes that time off the wait for the answer, and
   * may already show the cause.
   */
  private void rehearse(Path stream, Future<?> recording) throws InterruptedException {
    if (plan.dumps() < 2) {
      return;
    }
    long pause = Math.min(plan.interval().toMillis() / 3, LONGEST_WAIT_FOR_A_DUMP_MILLIS);
    for (int attempt = 0; attempt < LOOKS_FOR_A_DUMP; attempt++) {
      try {
        recording.get(pause, TimeUnit.MILLISECONDS);
        return;
      } catch (TimeoutException stillRecording) {
        if (rehearseIfDumped(stream)) {
          return;
        }
      } catch (ExecutionException reportedByTheCaller) {
        return;
      }
    }
  }

  private boolean rehearseIfDumped(Path stream) {
    try {
      List<JvmEvidence> early = Recordings.load(stream);
      if (early.get(0).dumps().stream().allMatch(ThreadDump::truncated)) {
        return false;
      }
      rehearsal.accept(libraries.addedTo(early));
      return true;
    } catch (IOException tooEarly) {
      return false;
    }
  }

  private static Path stream(Subject subject, Scratch scratch) {
    return scratch.file(subject.pid() + ".stream");
  }
}
