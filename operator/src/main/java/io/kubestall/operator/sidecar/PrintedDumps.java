package io.kubestall.operator.sidecar;

import io.fabric8.kubernetes.client.KubernetesClientException;
import io.kubestall.operator.Deadline;
import io.kubestall.operator.failure.Refusal;
import io.kubestall.operator.pods.LivePod;
import io.kubestall.operator.pods.LogStream;
import io.kubestall.operator.pods.TargetContainer;
import io.kubestall.operator.storage.Slot;
import io.kubestall.recording.Content;
import io.kubestall.recording.Entry;
import io.kubestall.recording.Layout;
import io.kubestall.recording.RecordedJvm;
import io.kubestall.recording.Recording;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Fetches from a container's log the dumps that its JVMs printed when the collector signalled them.
 */
public final class PrintedDumps {
  private static final Duration PATIENCE = Duration.ofSeconds(5);
  private static final Duration POLL = Duration.ofMillis(200);
  private static final int MOST_LOG_BYTES =
      (int) Math.min(1 << 28, Runtime.getRuntime().maxMemory() / 16);
  private static final Pattern THREAD_ID = Pattern.compile(" nid=(0x\\p{XDigit}{1,15}|\\d{1,18}) ");

  /** The signals that one JVM was sent, and the ids of some of its threads. */
  private record Signalled(long pid, List<Instant> times, Set<String> threadIds) {}

  private PrintedDumps() {}

  /** The dumps for a salvaged recording, by entry name. They wait in the slot, not in memory. */
  public static Map<String, Content> lift(
      Recording recording, Slot slot, LivePod pod, Deadline deadline)
      throws IOException, InterruptedException {
    List<Signalled> signalled = signalled(recording);
    int awaited = signalled.stream().mapToInt(jvm -> jvm.times().size()).sum();
    if (awaited == 0) {
      return Map.of();
    }
    Instant since =
        signalled.stream()
            .flatMap(jvm -> jvm.times().stream())
            .min(Comparator.naturalOrder())
            .orElseThrow();
    Deadline patience = deadline.within(PATIENCE);
    List<LogDumps.Dump> dumps = read(slot, pod, since, List.of());
    while (dumps.stream().filter(LogDumps.Dump::whole).count() < awaited && !patience.passed()) {
      Thread.sleep(POLL.toMillis());
      dumps = read(slot, pod, since, dumps);
    }
    var entries = new LinkedHashMap<String, Content>();
    for (LogDumps.Dump dump : dumps) {
      for (Signalled jvm : signalled) {
        if (isOf(dump, jvm)) {
          entries.put(
              Layout.sample(jvm.pid(), Layout.THREAD_DUMPS, entries.size(), dump.loggedAt()),
              out -> Files.copy(dump.file(), out));
        }
      }
    }
    return entries;
  }

  private static boolean isOf(LogDumps.Dump dump, Signalled jvm) throws IOException {
    try (Stream<String> lines = Files.lines(dump.file())) {
      return lines
          .flatMap(line -> THREAD_ID.matcher(line).results())
          .anyMatch(id -> jvm.threadIds().contains(Long.decode(id.group(1)).toString()));
    }
  }

  private static List<Signalled> signalled(Recording recording) throws IOException {
    var all = new ArrayList<Signalled>();
    for (RecordedJvm jvm : recording.jvms()) {
      List<Entry> signals =
          recording.samples(Long.toString(jvm.pid())).getOrDefault(Layout.SIGNALS, List.of());
      List<Instant> times = signals.stream().map(Entry::takenAt).filter(Objects::nonNull).toList();
      if (!times.isEmpty()) {
        all.add(
            new Signalled(
                jvm.pid(),
                times,
                new HashSet<>(List.of(recording.text(signals.get(0), 4096).split(" ", -1)))));
      }
    }
    return all;
  }

  /** From the log of the run that was signalled. If that cannot be read, what was found stands. */
  private static List<LogDumps.Dump> read(
      Slot slot, LivePod pod, Instant since, List<LogDumps.Dump> found) throws IOException {
    Slot.Source source = slot.received().orElseThrow();
    try {
      TargetContainer now = TargetContainer.candidates(pod.refresh(), source.container()).get(0);
      boolean current = now.id().equals(source.containerId());
      if (!current && !now.previousId().equals(source.containerId())) {
        return found;
      }
      var logs = pod.resource().inContainer(source.container()).usingTimestamps();
      // The collector and the kubelet share the node's clock.
      String start = since.truncatedTo(ChronoUnit.SECONDS).toString();
      try (var log =
          new LogStream(
              (current ? logs.limitBytes(MOST_LOG_BYTES) : logs.terminated()).sinceTime(start))) {
        List<LogDumps.Dump> dumps =
            LogDumps.in(new LogLines(log, MOST_LOG_BYTES), slot::printed).stream()
                .filter(dump -> !dump.loggedAt().isBefore(since))
                .toList();
        // The kubelet may have restarted the container before its status says so.
        return dumps.isEmpty() ? found : dumps;
      }
    } catch (Refusal | IOException | KubernetesClientException unreadable) {
      return found;
    }
  }
}
