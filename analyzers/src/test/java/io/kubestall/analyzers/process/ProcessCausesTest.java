package io.kubestall.analyzers.process;

import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.analyzers.dump.ThreadDump;
import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.evidence.Sample;
import io.kubestall.analyzers.evidence.Samples;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.recording.Layout;
import io.kubestall.recording.MissingEvidence;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules' edges, and the states that a test cannot put a real JVM in. Windows last 10 s. */
class ProcessCausesTest {
  private static final Instant START = Instant.parse("2026-03-01T10:00:00Z");

  private final Map<String, List<Sample>> samples = new HashMap<>();
  private final List<ThreadDump> dumps = new ArrayList<>();
  private final List<MissingEvidence> missing = new ArrayList<>();

  @ParameterizedTest
  @CsvSource({
    "2900, 9, 90,",
    "3000, 9, 70, WARNING",
    "7000, 2, 70, CRITICAL",
    "9000, 1, 90,",
    "6900, 9, 69,",
    "7000, 9, 69, WARNING"
  })
  void gradesThrashingByPausesAndRoom(int pausedMillis, int pauses, int used, Severity expected) {
    record(
        Layout.PERF_COUNTERS,
        "sun.gc.collector.1.time=0",
        """
        sun.os.hrt.frequency=1000
        sun.gc.collector.1.time=%d
        sun.gc.collector.1.invocations=%d
        sun.gc.generation.1.space.0.used=%d
        sun.gc.generation.1.space.0.maxCapacity=100
        """
            .formatted(pausedMillis, pauses, used));
    assertSeverity(expected);
  }

  @ParameterizedTest
  @CsvSource({"100, 50, WARNING", "100, 49,", "10, 10,"})
  void findsThrottlingInHalfOfAllPeriods(int periods, int throttled, Severity expected) {
    record(
        Layout.CGROUP,
        "cpu.periods=0",
        "cpu.quota.micros=50000\ncpu.period.micros=100000\ncpu.periods=%d\ncpu.throttled.periods=%d"
            .formatted(periods, throttled));
    assertSeverity(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "2, true, 60, INFO",
    "2, true, 61, WARNING",
    "2, false, 60, WARNING",
    "3, true, 60, WARNING"
  })
  void onlyHintsAtThrottlingThatTheFirstRoundCouldCause(
      int rounds, boolean answered, int throttled, Severity expected) {
    if (answered) {
      dumps.add(new ThreadDump(null, null, List.of(), List.of(), false, false));
    }
    String[] texts = new String[rounds];
    Arrays.fill(texts, "cpu.periods=0");
    texts[rounds - 1] =
        "cpu.quota.micros=5000\ncpu.period.micros=100000\ncpu.throttled.periods=" + throttled;
    record(Layout.CGROUP, texts);
    assertSeverity(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "50000, 100, 3250, 4250, WARNING",
    "50000, 100, 3200, 9000,",
    "50000, 100, 5000, 2400,",
    "50000, 7, 5000, 5000,",
    "200000, 100, 20000, 20000,",
    "3000, 100, 300, 9000, INFO",
    "3000, 100, 301, 9000, WARNING"
  })
  void findsThrottlingThatThePodsCgroupCountedFromTheThreadsTimes(
      int quota, int periods, int usedMillis, int waitedMillis, Severity expected) {
    dumps.add(new ThreadDump(null, null, List.of(), List.of(), false, false));
    record(Layout.CGROUP, "cpu.periods=0", neverThrottled(quota, periods));
    record(Layout.OS_THREADS, mainThread(0, 0), mainThread(usedMillis, waitedMillis));
    assertSeverity(expected);
  }

  @Test
  void takesTheThreadsTimesFromTheSecondRoundOn() {
    record(Layout.CGROUP, "cpu.periods=0", "cpu.periods=100", neverThrottled(20_000, 200));
    record(Layout.OS_THREADS, mainThread(0, 0), mainThread(2000, 8000), mainThread(3200, 16_000));
    assertThat(findings()).isEmpty();

    record(Layout.OS_THREADS, mainThread(0, 0), mainThread(0, 0), mainThread(1900, 8000));
    assertThat(findings())
        .extracting(Finding::summary)
        .containsExactly(
            "The JVM uses 95% of its CPU limit of 200m, and its threads wait for more");
  }

  @Test
  void ignoresThrottlingThatEndsWithTheFirstRound() {
    String after = "cpu.quota.micros=10000\ncpu.period.micros=100000\ncpu.throttled.periods=100";
    record(Layout.CGROUP, "cpu.periods=0", after, after);
    assertThat(findings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"4, 1, 0,", "5, 1, 0, INFO", "3, 2, 0,", "3, 3, 0, INFO", "5, 1, 3, WARNING"})
  void weighsNeighboursAgainstTwoCpus(int seconds, int count, int waited, Severity expected) {
    record(Layout.CGROUP, "cpu.online=2");
    record(Layout.OS_THREADS, "7 R 0 0 0 main", "7 R 0 " + waited + "000000000 0 main");
    record(
        Layout.PROCESSES,
        "{\"processes\":[]}",
        IntStream.range(100, 100 + count)
            .mapToObj(pid -> "{\"pid\":%d,\"cpuTimeNanos\":%d000000000}".formatted(pid, seconds))
            .collect(Collectors.joining(",", "{\"processes\":[", "]}")));
    assertSeverity(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "NoAnswer, D, 0, writer, writer is in uninterruptible I/O",
    "NoAnswer, R, 9, GC Thread#0, a long garbage collection",
    "NoAttachListener, S, 0, main, none of its threads is running",
    "Stopped, t, 0, main, stopped by a debugger"
  })
  void saysWhyAJvmIsSilent(String gap, char state, int seconds, String thread, String why) {
    missing.add(new MissingEvidence(MissingEvidence.THREAD_DUMP, gap, "", ""));
    record(
        Layout.OS_THREADS,
        "7 %c 0 0 0 %s".formatted(state, thread),
        "7 %c %d000000000 0 0 %s".formatted(state, seconds, thread));
    assertThat(findings()).singleElement().extracting(Finding::summary).asString().contains(why);
  }

  @Test
  void aJvmWhoseStacksCameFromACoreIsStillUnresponsive() {
    missing.add(new MissingEvidence("ThreadCpu", MissingEvidence.FROM_CORE, "", ""));
    record(Layout.OS_THREADS, "7 D 0 0 0 writer", "7 D 0 0 0 writer");
    assertSeverity(Severity.CRITICAL);
  }

  @ParameterizedTest
  @CsvSource({
    "false, Error, 09:59, CRITICAL",
    "true, OOMKilled, 09:01, WARNING",
    "true, OOMKilled, 08:59, INFO",
    "true, Error, 09:59,"
  })
  void gradesAContainersDeathByItsAge(
      boolean running, String reason, String at, Severity expected) {
    record(
        Layout.POD,
        """
        {"running":%b,"termination":{"exitCode":137,"reason":"%s","finishedAt":"2026-03-01T%s:00Z"}}
        """
            .formatted(running, reason, at));
    assertSeverity(expected);
  }

  private static String neverThrottled(int quota, int periods) {
    return "cpu.online=2\ncpu.quota.micros=%d\ncpu.period.micros=100000\ncpu.periods=%d"
        .formatted(quota, periods);
  }

  private static String mainThread(long usedMillis, long waitedMillis) {
    return "7 R %d %d 0 main".formatted(usedMillis * 1_000_000, waitedMillis * 1_000_000);
  }

  private void record(String type, String... texts) {
    samples.put(
        type,
        IntStream.range(0, texts.length)
            .mapToObj(i -> new Sample(START.plusSeconds(10L * i), texts[i]))
            .toList());
  }

  private void assertSeverity(Severity expected) {
    assertThat(findings())
        .extracting(Finding::severity)
        .isEqualTo(Stream.ofNullable(expected).toList());
  }

  private List<Finding> findings() {
    Samples all = type -> samples.getOrDefault(type, List.of());
    return ProcessCauses.find(new JvmEvidence(7L, "Shop", START, dumps, all, all, missing, false));
  }
}
