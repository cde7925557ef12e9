package io.kubestall.analyzers.process;

import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.analyzers.dump.ThreadDump;
import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.evidence.Sample;
import io.kubestall.analyzers.evidence.Samples;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.JvmReport;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.analyzers.report.Verdict;
import io.kubestall.analyzers.rules.Inquiry;
import io.kubestall.recording.Layout;
import io.kubestall.recording.MissingEvidence;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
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
  @CsvSource({"200,", "9000, CRITICAL"})
  void takesOnlyTimeAtSafepointsForShenandoahsPauses(int atSafepoints, Severity expected) {
    record(
        Layout.PERF_COUNTERS,
        "sun.rt.safepointTime=0",
        """
        sun.os.hrt.frequency=1000
        sun.rt.safepointTime=%d
        sun.gc.collector.1.time=16000
        sun.gc.collector.1.invocations=40
        sun.gc.generation.1.space.0.used=80
        sun.gc.generation.1.space.0.maxCapacity=100
        """
            .formatted(atSafepoints));
    assertSeverity(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "G1, 140, VM Thread=50;GC Thread#0=9000;GC Thread#1=8000;main=100, CRITICAL",
    "G1, 140, VM Thread=50;GC Thread#0=2000;GC Thread#1=2000;main=8000,",
    "G1, 140, VM Thread=9000;GC Thread#0=10;main=100,",
    "G1, 140, VM Thread=50;GC Thread#0=9000;main=0,",
    "G1, 30, VM Thread=50;GC Thread#0=9000;main=100, WARNING",
    "Serial, 95, VM Thread=9500;main=100, CRITICAL",
    "Serial, 95, VM Thread=5000;main=100,",
    "Serial, 20, VM Thread=9500;main=100, WARNING",
    "Z, 148, VM Thread=50;ZWorkerOld#0=7000;ZWorkerYoung#0=2000;main=100, CRITICAL",
    "Z, 148, VM Thread=50;ZWorker#0=9000;main=9000, WARNING",
    "Z, 100, VM Thread=50;ZWorker#0=9000;main=100,",
    "Z, 148, VM Thread=50;ZWorker#0=3000;main=100,"
  })
  void judgesTheCollectorByItsThreadsWhereThereAreNoCounters(
      String collector, int usedMib, String threads, Severity expected) {
    answer(2);
    record(Layout.LADDER, "{\"rung\":\"Attach\",\"tookMillis\":4000,\"outcome\":\"Done\"}");
    record(Layout.CGROUP, "cpu.periods=0");
    recordHeap(collector, usedMib);
    recordThreads(threads);
    assertSeverity(expected);
    assertThat(report().missingEvidence()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"'20,000', WARNING", "200.000,"})
  void asksTheHistoryWhetherTheVmThreadWasCollecting(String now, Severity expected) {
    answer(2);
    recordHeap("Serial", 95);
    recordThreads("VM Thread=5000;main=100");
    record(
        "vm-info",
        """
        Time: Sun Mar  1 10:00:00 2026 UTC elapsed time: %s seconds
        GC Heap History (5 events):
        Event: 9.000 GC heap after
        Event: 10.000 GC heap before
        Event: 13.000 GC heap after
        Event: 15.000 {heap Before GC invocations=9 (full 7):
        Event: 18.000 {heap After GC invocations=10 (full 8):
        """
            .formatted(now));
    assertSeverity(expected);
  }

  @ParameterizedTest
  @CsvSource({"VM Thread=9800;main=20", "VM Thread=10;ZWorkerOld#0=9800;main=20"})
  void findsThrashingInAJvmThatHasNoCountersAndNoTimeToAnswer(String threads) {
    missing.add(new MissingEvidence(MissingEvidence.THREAD_DUMP, "NoAttachListener", "", ""));
    recordThreads(threads);
    assertThat(report().verdict()).isEqualTo(Verdict.STALLED);
    assertThat(findings()).extracting(Finding::kind).containsExactly(FindingKind.GC_THRASHING);
  }

  @ParameterizedTest
  @CsvSource({"Serial, java=0;java=9000;java=10", "Z, VM Thread=0;NewWorker#0=9000"})
  void saysSoWhenItCannotSeeTheCollector(String collector, String threads) {
    recordHeap(collector, 95);
    recordThreads(threads);
    assertThat(report().missingEvidence())
        .extracting(MissingEvidence::reason)
        .containsExactly("NoGcEvidence");
  }

  @Test
  void saysWhichChecksNeededTheKernel() {
    answer(2);
    record(Layout.LADDER, "{}");
    assertThat(report().missingEvidence())
        .extracting(MissingEvidence::reason)
        .containsExactly("NoKernelView");

    recordThreads("VM Thread=0");
    record(Layout.CGROUP, "cpu.online=2");
    assertThat(report().missingEvidence())
        .extracting(MissingEvidence::reason)
        .containsExactly("NoCgroupView");

    record(Layout.CGROUP, "cpu.periods=0");
    assertThat(report().missingEvidence()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"Done, NoAnswer, CRITICAL", "NoAnswer, Done,"})
  void takesAJvmThatStopsAnsweringForUnresponsive(String first, String last, Severity expected) {
    answer(1);
    missing.add(new MissingEvidence(MissingEvidence.THREAD_DUMP, "NoAnswer", "", ""));
    String attempt = "{\"rung\":\"%s\",\"outcome\":\"%s\"}";
    record(
        Layout.LADDER,
        attempt.formatted("Attach", first),
        attempt.formatted("Attach", last),
        attempt.formatted("Kernel", "Done"));
    recordThreads("VM Thread=0;C2 Comp..hread0=9000;counter=9000");
    assertSeverity(expected);
    assertThat(findings()).allMatch(found -> found.culprits().equals(List.of("counter")));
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
  @CsvSource({"4, 1, 0,", "5, 1, 0, INFO", "3, 2, 0,", "3, 3, 0, INFO", "5, 1, 3, INFO"})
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
    return report().findings();
  }

  private void answer(int times) {
    dumps.addAll(
        Collections.nCopies(times, new ThreadDump(null, null, List.of(), List.of(), false, false)));
  }

  /** Lines for threads that ran for these milliseconds, given as {@code name=millis;...}. */
  private void recordThreads(String threads) {
    var before = new StringBuilder();
    var after = new StringBuilder();
    int id = 7;
    for (String thread : threads.split(";", -1)) {
      String[] parts = thread.split("=", -1);
      before.append("%d R 0 0 0 %s%n".formatted(id, parts[0]));
      after.append("%d R %s000000 0 0 %s%n".formatted(id++, parts[1], parts[0]));
    }
    record(Layout.OS_THREADS, before.toString(), after.toString());
  }

  private void recordHeap(String collector, int usedMib) {
    record("vm-flags", "-XX:MaxHeapSize=" + (150 << 20));
    record(
        "gc-heap-info",
        switch (collector) {
          case "Z" -> "ZHeap used %dM, capacity 150M, max capacity 150M".formatted(usedMib);
          case "G1" -> "garbage-first heap total 153600K, used %dM".formatted(usedMib);
          default ->
              "DefNew total 50M, used 1M\nTenured total %1$dM, used %1$dM".formatted(usedMib);
        });
  }

  private JvmReport report() {
    Samples all = type -> samples.getOrDefault(type, List.of());
    var inquiry = new Inquiry(new JvmEvidence(7L, "Shop", START, dumps, all, all, missing, false));
    ProcessCauses.IN_ORDER.stream()
        .filter(rule -> rule.concerns(inquiry))
        .forEach(rule -> rule.examine(inquiry));
    return inquiry.conclude().report();
  }
}
