package io.kubestall.analyzers.process;

import io.kubestall.analyzers.dump.JvmThread;
import io.kubestall.analyzers.dump.ThreadDump;
import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.evidence.Sample;
import io.kubestall.recording.KernelName;
import io.kubestall.recording.Layout;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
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

  /** What HotSpot has a thread for, by the start of its name in JDK 8 to 27. */
  enum Job {
    VM_OPERATIONS("VM Thread"),
    GC_PAUSES("GC Thread#", "ParGC Thread#", "GC task thread#", "Gang worker#"),
    CONCURRENT_GC("ZWorker", "XWorker", "Shenandoah GC Threads", "ShenWorker"),
    COMPILER("C1 CompilerThread", "C2 CompilerThread"),
    /** These run during a pause too. */
    HOUSEKEEPING(
        "VM Periodic Task",
        "G1 ",
        "ZDirector",
        "ZDriver",
        "ZStat",
        "Shenandoah ",
        "ShenControl",
        "ShenUncommit",
        "Monitor Deflation"),
    OTHER;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is.
    private final List<String> starts;

    Job(String... starts) {
      this.starts = List.of(starts);
    }
  }

  /** The threads of the last sample, with the times that they added since the first. */
  record Window(Duration length, List<KernelThread> threads, Set<Long> inDiskWait) {
    /** With a single sample, the length and all times are zero. */
    static Optional<Window> of(JvmEvidence jvm) {
      return of(jvm.samples().of(Layout.OS_THREADS)).map(window -> window.namedBy(jvm.dumps()));
    }

    /** Older builds of JDK 8 give the kernel no names, so they come from a dump. */
    private Window namedBy(List<ThreadDump> dumps) {
      if (dumps.isEmpty() || hasNames()) {
        return this;
      }
      var names = new HashMap<Long, String>();
      for (JvmThread thread : dumps.get(dumps.size() - 1).threads()) {
        if (thread.nativeId() != null) {
          names.put(thread.nativeId(), thread.name());
        }
      }
      return new Window(
          length,
          threads.stream().map(it -> it.named(names.getOrDefault(it.id, it.name))).toList(),
          inDiskWait);
    }

    boolean hasNames() {
      // Unnamed threads inherit the launcher's name, which otherwise only the main thread does.
      return threads.stream().filter(it -> it.name.equals(threads.get(0).name)).count() <= 2;
    }

    /** Whether it is long enough to tell shares of it. */
    boolean lasts() {
      return length.toMillis() >= 500;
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

  Job job() {
    var shown = new KernelName(name);
    for (Job job : Job.values()) {
      if (job.starts.stream().anyMatch(shown::mayStartWith)) {
        return job;
      }
    }
    return Job.OTHER;
  }

  boolean collectsGarbage() {
    Job job = job();
    return job == Job.VM_OPERATIONS || job == Job.GC_PAUSES || job == Job.CONCURRENT_GC;
  }

  /** How long it ran or waited for a CPU. */
  Duration busy() {
    return cpu.plus(waited);
  }

  private KernelThread named(String fullName) {
    return new KernelThread(id, state, cpu, waited, channel, fullName);
  }

  private KernelThread since(KernelThread earlier) {
    return new KernelThread(
        id, state, cpu.minus(earlier.cpu), waited.minus(earlier.waited), channel, name);
  }
}
