package io.kubestall.cli.targets;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.libraries.UserLibraries;
import io.kubestall.cli.shell.Failure;
import io.kubestall.recording.MissingEvidence;
import io.kubestall.sidecar.attach.Obstacle;
import io.kubestall.sidecar.attach.Pause;
import io.kubestall.sidecar.collect.Plan;
import io.kubestall.sidecar.collect.Subject;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Follows running JVMs: each step takes one dump, and gives it with those just before it. */
public final class Watch {
  /** A request to a hung JVM stays queued in it, and a signal fills its log. */
  private static final Duration REST_AFTER_NO_DUMP = Duration.ofSeconds(30);

  private static final String ENDED = Obstacle.ENDED.keeps(MissingEvidence.THREAD_DUMP).reason();

  private final Map<Long, History> histories = new TreeMap<>();
  private final List<Failure> failures;
  private final Sampling sampling;
  private final UserLibraries libraries;
  private long due = System.nanoTime();

  private static final class History {
    final Subject subject;
    final Deque<JvmEvidence> steps = new ArrayDeque<>();
    long restsUntil = System.nanoTime();

    History(Subject subject) {
      this.subject = subject;
    }
  }

  Watch(
      List<Subject> subjects, Sampling sampling, UserLibraries libraries, List<Failure> failures) {
    subjects.forEach(subject -> histories.put(subject.pid(), new History(subject)));
    this.sampling = sampling;
    this.libraries = libraries;
    this.failures = failures;
  }

  /** Waits for the interval to end, but for the first time. It has no JVM once all have ended. */
  public Gathered next() throws IOException {
    Pause.of(Duration.ofNanos(due - System.nanoTime()));
    long now = System.nanoTime();
    due = now + sampling.interval.toNanos();
    List<Subject> subjects =
        histories.values().stream()
            .filter(history -> now - history.restsUntil >= 0)
            .map(history -> history.subject)
            .toList();
    var sampler =
        new Sampler(
            Plan.of(1, sampling.interval), /* force= */ false, libraries, early -> {}, null);
    var problems = new ArrayList<Failure>();
    for (JvmEvidence step : sampler.sample(subjects, problems)) {
      add(step, Objects.requireNonNull(histories.get(step.pid())));
    }
    problems.addAll(failures);
    List<JvmEvidence> jvms =
        histories.values().stream()
            .filter(history -> !history.steps.isEmpty())
            .map(history -> joined(List.copyOf(history.steps)))
            .toList();
    return new Gathered(jvms, problems);
  }

  private void add(JvmEvidence step, History history) {
    if (step.missing().stream().anyMatch(gap -> gap.reason().equals(ENDED))) {
      histories.remove(history.subject.pid());
      failures.add(new Failure("JVM " + history.subject.pid() + " has ended", ""));
      return;
    }
    // Dumps from before a silence must not vouch for the JVM, nor the silence count against it
    // later.
    if (step.dumps().isEmpty() || history.steps.stream().anyMatch(old -> old.dumps().isEmpty())) {
      history.steps.clear();
    }
    if (step.dumps().isEmpty()) {
      history.restsUntil = System.nanoTime() + REST_AFTER_NO_DUMP.toNanos();
    }
    history.steps.add(step);
    if (history.steps.size() > sampling.count()) {
      history.steps.remove();
    }
  }

  private static JvmEvidence joined(List<JvmEvidence> steps) {
    JvmEvidence last = steps.get(steps.size() - 1);
    return new JvmEvidence(
        last.pid(),
        last.name(),
        steps.get(0).recordedAt(),
        steps.stream().flatMap(step -> step.dumps().stream()).toList(),
        type -> steps.stream().flatMap(step -> step.samples().of(type).stream()).toList(),
        last.surroundings(),
        last.missing(),
        last.partial());
  }
}
