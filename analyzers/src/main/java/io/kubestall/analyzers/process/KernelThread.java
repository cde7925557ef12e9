package io.kubestall.analyzers.process;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.evidence.Sample;
import io.kubestall.recording.Layout;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A line of an {@code os-threads} sample.
 *
 * @param waited for a CPU, while ready to run
 * @param channel the kernel function that it sleeps in, or 0
 * @param name cut by the kernel to 15 bytes
 */
record KernelThread(
    long id, char state, Duration cpu, Duration waited, String channel, String name) {
  private static final Pattern LINE =
      Pattern.compile("(\\d{1,18}) (\\S) (\\d{1,18}) (\\d{1,18}) (\\S+) (.*)");

  /** The threads of the last sample, with the times that they added since the first. */
  record Window(Duration length, List<KernelThread> threads, Set<Long> inDiskWait) {
    /** With a single sample, the length and all times are zero. */
    static Optional<Window> of(JvmEvidence jvm) {
      return of(jvm.samples().of(Layout.OS_THREADS));
    }

    static Optional<Window> of(List<Sample> samples) {
      if (samples.isEmpty()) {
        return Optional.empty();
      }
      Sample first = samples.get(0);
      Sample last = samples.get(samples.size() - 1);
      Map<Long, KernelThread> before = parse(first.text());
      var threads = new ArrayList<KernelThread>();
      var inDiskWait = new HashSet<Long>();
      for (KernelThread now : parse(last.text()).values()) {
        KernelThread then = before.get(now.id);
        threads.add(then == null ? now : now.since(then));
        if (then != null && then.state == 'D' && now.state == 'D' && now.cpu.equals(then.cpu)) {
          inDiskWait.add(now.id);
        }
      }
      Duration length =
          first.takenAt() == null || last.takenAt() == null
              ? Duration.ZERO
              : Duration.between(first.takenAt(), last.takenAt());
      return Optional.of(new Window(length, threads, inDiskWait));
    }

    /** A time as a part of the window; 1 is one CPU for all of it. */
    double share(Duration time) {
      return length.toMillis() <= 0 ? 0 : (double) time.toMillis() / length.toMillis();
    }

    double totalShare(Predicate<KernelThread> which, Function<KernelThread, Duration> time) {
      return share(total(which, time));
    }

    Duration total(Predicate<KernelThread> which, Function<KernelThread, Duration> time) {
      return threads.stream().filter(which).map(time).reduce(Duration.ZERO, Duration::plus);
    }
  }

  static Map<Long, KernelThread> parse(String text) {
    var threads = new LinkedHashMap<Long, KernelThread>();
    text.lines()
        .map(LINE::matcher)
        .filter(Matcher::matches)
        .limit(200_000)
        .forEach(
            line -> {
              long id = Long.parseLong(line.group(1));
              threads.put(
                  id,
                  new KernelThread(
                      id,
                      line.group(2).charAt(0),
                      Duration.ofNanos(Long.parseLong(line.group(3))),
                      Duration.ofNanos(Long.parseLong(line.group(4))),
                      line.group(5),
                      line.group(6)));
            });
    return threads;
  }

  boolean collectsGarbage() {
    return name.startsWith("GC Thread") || name.startsWith("ParGC") || name.equals("VM Thread");
  }

  private KernelThread since(KernelThread earlier) {
    return new KernelThread(
        id, state, cpu.minus(earlier.cpu), waited.minus(earlier.waited), channel, name);
  }
}
