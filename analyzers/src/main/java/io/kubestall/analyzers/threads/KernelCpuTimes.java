package io.kubestall.analyzers.threads;

import io.kubestall.analyzers.dump.JvmThread;
import io.kubestall.analyzers.dump.ThreadDump;
import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.evidence.Sample;
import io.kubestall.recording.Layout;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gives the dumps of JDK 8, which have no CPU times, those that the kernel showed beside them. */
public final class KernelCpuTimes {
  private static final Pattern LINE = Pattern.compile("(?m)^(\\d{1,18}) \\S (\\d{1,18}) ");

  /** A kernel without scheduler statistics counts in ticks, which hide a busy worker's turns. */
  private static final long TICK_NANOS = 10_000_000;

  private KernelCpuTimes() {}

  /** The dumps as they are, unless each lacks the times and its round has a sample of them. */
  public static List<ThreadDump> addTo(List<ThreadDump> dumps, JvmEvidence jvm) {
    if (dumps.stream().flatMap(dump -> dump.threads().stream()).anyMatch(it -> it.cpu() != null)) {
      return dumps;
    }
    List<Sample> samples = jvm.samples().of(Layout.OS_THREADS);
    if (samples.size() < dumps.size()) {
      return dumps;
    }
    int first = samples.size() - dumps.size();
    return IntStream.range(0, dumps.size())
        .mapToObj(round -> timed(dumps.get(round), nanosByThread(samples.get(first + round))))
        .toList();
  }

  private static Map<Long, Long> nanosByThread(Sample sample) {
    var nanos = new HashMap<Long, Long>();
    for (Matcher line = LINE.matcher(sample.text()); line.find(); ) {
      nanos.put(Long.parseLong(line.group(1)), Long.parseLong(line.group(2)));
    }
    return nanos.values().stream().allMatch(time -> time % TICK_NANOS == 0)
        ? new HashMap<>()
        : nanos;
  }

  private static ThreadDump timed(ThreadDump dump, Map<Long, Long> nanos) {
    return new ThreadDump(
        dump.takenAt(),
        dump.vm(),
        dump.threads().stream().map(thread -> timed(thread, nanos.get(thread.nativeId()))).toList(),
        dump.reportedDeadlocks(),
        dump.listsLockOwners(),
        dump.truncated(),
        dump.virtualThreads());
  }

  private static JvmThread timed(JvmThread thread, @Nullable Long nanos) {
    return new JvmThread(
        thread.name(),
        thread.id(),
        thread.nativeId(),
        thread.kind(),
        thread.daemon(),
        thread.state(),
        nanos == null ? null : Duration.ofNanos(nanos),
        thread.elapsed(),
        thread.stack(),
        thread.awaited(),
        thread.held(),
        thread.carries());
  }
}
