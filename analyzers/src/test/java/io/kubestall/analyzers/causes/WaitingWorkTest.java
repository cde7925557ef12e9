package io.kubestall.analyzers.causes;

import static io.kubestall.analyzers.causes.Written.JOIN;
import static io.kubestall.analyzers.causes.Written.PARK;
import static io.kubestall.analyzers.causes.Written.REQUEST;
import static io.kubestall.analyzers.causes.Written.SLEEP;
import static io.kubestall.analyzers.causes.Written.SOCKET_READ;
import static io.kubestall.analyzers.causes.Written.WORKER;
import static io.kubestall.analyzers.causes.Written.causes;
import static io.kubestall.analyzers.causes.Written.crowd;
import static io.kubestall.analyzers.causes.Written.idle;
import static io.kubestall.analyzers.causes.Written.report;
import static io.kubestall.analyzers.causes.Written.thread;
import static io.kubestall.analyzers.causes.Written.withCpu;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.kubestall.analyzers.Analysis;
import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.evidence.Samples;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.JvmReport;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.analyzers.report.Verdict;
import io.kubestall.recording.Layout;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which waits are reported from threads alone, and at which root. */
final class WaitingWorkTest {
  private static final String SITE = "com.shop.Orders.place(Orders.java:7)";
  private static final String UNKNOWN_CLIENT = "net.acme.rpc.Client.call(Client.java:3)";
  private static final String SERVER =
      thread(
          90,
          "acceptor",
          "RUNNABLE",
          "java.net.PlainSocketImpl.socketAccept(Native Method)",
          "java.net.ServerSocket.accept(S.java:1)");

  @Test
  void aWaitInAnUnknownLibraryIsReportedAtTheApplicationsLineWithItsCall() throws IOException {
    String dump = crowd(1, 9, "worker", "WAITING", PARK, UNKNOWN_CLIENT, SITE, WORKER);
    assertThat(causes(dump, dump, dump))
        .map(Finding::severity, Finding::summary, Finding::location)
        .containsExactly(
            tuple(
                Severity.CRITICAL,
                "9 of worker-* are stuck in Client.call at Orders.place(Orders.java:7)",
                SITE));
  }

  @ParameterizedTest
  @ValueSource(strings = {"receive", "poll", "awaitTermination", "nextMessage"})
  void anUnknownLibrarysWaitForMoreWorkIsIdle(String method) throws IOException {
    String dump =
        crowd(
            1,
            9,
            "worker",
            "WAITING",
            PARK,
            "net.acme.mq.Inbox." + method + "(I.java:3)",
            SITE,
            WORKER);
    assertThat(causes(dump, dump, dump)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "com.shop.StockGrpc$StockBlockingStub.get(StockGrpc.java:3)",
        "com.shop.$Proxy26.get(Unknown Source)"
      })
  void aGeneratedClientIsNotTheLocation(String stub) throws IOException {
    String dump = crowd(1, 9, "worker", "WAITING", PARK, UNKNOWN_CLIENT, stub, SITE, WORKER);
    assertThat(causes(dump, dump, dump)).map(Finding::location).containsExactly(SITE);
  }

  @Test
  void anUnknownLibraryThatKeepsItsCallerAsleepIsRetrying() throws IOException {
    IntFunction<String> dump =
        millis ->
            withCpu(
                millis,
                thread(
                    1,
                    "main",
                    "TIMED_WAITING",
                    SLEEP,
                    UNKNOWN_CLIENT,
                    SITE,
                    "com.shop.Main.main(Main.java:2)"));
    assertThat(causes(dump.apply(10), dump.apply(14), dump.apply(18)))
        .map(Finding::location)
        .containsExactly(SITE);
  }

  @Test
  void aCallbackOfAnUnknownLibraryIsAUnitOfWork() throws IOException {
    String dispatch = "net.acme.Dispatcher.deliver(Dispatcher.java:1)";
    String alone = crowd(1, 1, "acme", "WAITING", PARK, UNKNOWN_CLIENT, SITE, dispatch);
    String asleep =
        crowd(
            1,
            4,
            "acme",
            "TIMED_WAITING",
            SLEEP,
            SITE,
            dispatch,
            "java.util.concurrent.ForkJoinWorkerThread.run(F.java:1)");
    assertThat(causes(alone, alone, alone)).map(Finding::location).containsExactly(SITE);
    assertThat(causes(asleep, asleep, asleep)).map(Finding::location).containsExactly(SITE);
  }

  @Test
  void anUnknownLibrarysOwnThreadsMayWaitAsTheyLike() throws IOException {
    String dump = crowd(1, 9, "acme", "RUNNABLE", SOCKET_READ, UNKNOWN_CLIENT, WORKER);
    assertThat(causes(dump, dump, dump)).isEmpty();
  }

  @Test
  void aNameDoesNotMakeAThreadInAnHttpCallIdle() throws IOException {
    String http = "sun.net.www.protocol.http.HttpURLConnection.getInputStream(H.java:1)";
    String dump = crowd(1, 1, "OrderListenerContainer", "RUNNABLE", SOCKET_READ, http, SITE);
    assertThat(causes(dump, dump, dump)).map(Finding::kind).containsExactly(FindingKind.STUCK_IO);
  }

  @ParameterizedTest
  @CsvSource({"0.15, 1", "8, 0"})
  void aFewMicrosecondsAreNoProgress(String millis, int findings) throws IOException {
    String before = crowd(1, 1, "worker", "RUNNABLE", SOCKET_READ, SITE, WORKER);
    String after = before.replace("cpu=5.00", "cpu=" + (5 + Double.parseDouble(millis)));
    assertThat(causes(before, before, after)).hasSize(findings);
  }

  @ParameterizedTest
  @CsvSource({"connectWithRetry, 1", "refresh, 0"})
  void aSleepIsARetryOnlyWhereItsNameSaysSo(String method, int findings) throws IOException {
    IntFunction<String> dump =
        millis ->
            withCpu(
                millis,
                thread(
                    1,
                    "main",
                    "TIMED_WAITING",
                    SLEEP,
                    "com.shop.Db." + method + "(Db.java:4)",
                    "com.shop.Main.main(Main.java:2)"));
    assertThat(causes(dump.apply(10), dump.apply(14), dump.apply(18))).hasSize(findings);
  }

  @Test
  void aMainThreadThatWaitsForTheEndIsIdleButNotOneThatIsStarting() throws IOException {
    String main = "com.shop.Main.main(Main.java:2)";
    String end = withCpu(5, thread(1, "main", "WAITING", PARK, JOIN, main));
    String starting = withCpu(5, thread(1, "main", "WAITING", PARK, JOIN, SITE, main));
    assertThat(causes(end, end, end)).isEmpty();
    assertThat(causes(starting + SERVER, starting + SERVER, starting + SERVER)).isEmpty();
    assertThat(causes(starting, starting, starting))
        .map(Finding::severity)
        .containsExactly(Severity.CRITICAL);
  }

  @ParameterizedTest
  @CsvSource({"0, CRITICAL", "1, WARNING"})
  void aWholePoolIsCriticalAndPartOfOneIsNot(int free, Severity expected) throws IOException {
    String dump =
        SERVER
            + crowd(1, 3, "worker", "RUNNABLE", SOCKET_READ, SITE, WORKER)
            + idle(4, "worker-4").repeat(free);
    assertThat(causes(dump, dump, dump)).map(Finding::severity).containsExactly(expected);
  }

  @Test
  void requestsOnAFutureAreTheVictimsOfTheTaskThatIsStuck() throws IOException {
    String dump =
        crowd(
                1,
                12,
                "http",
                "WAITING",
                PARK,
                JOIN,
                "com.shop.Page.show(Page.java:3)",
                REQUEST,
                WORKER)
            + crowd(20, 2, "loader", "RUNNABLE", SOCKET_READ, SITE, WORKER);
    assertThat(causes(dump, dump, dump))
        .map(Finding::culprits, Finding::affectedThreads, Finding::location)
        .containsExactly(tuple(List.of("loader-20", "loader-21"), 12, SITE));
  }

  @Test
  void waitersForAPermitAreTheVictimsOfThoseThatTookOne() throws IOException {
    String acquire = "java.util.concurrent.Semaphore.acquire(Semaphore.java:1)";
    String dump =
        crowd(1, 5, "http", "WAITING", PARK, acquire, SITE.replace(":7", ":6"), REQUEST, WORKER)
            + crowd(6, 1, "http", "RUNNABLE", SOCKET_READ, SITE, REQUEST, WORKER);
    assertThat(causes(dump, dump, dump))
        .map(Finding::culprits, Finding::affectedThreads)
        .containsExactly(tuple(List.of("http-6"), 5));
  }

  @Test
  void aDriverThatWaitsForABatchWhichGetsOnIsHealthy() throws IOException {
    IntFunction<String> dump =
        round ->
            crowd(1, 1, "driver", "WAITING", PARK, JOIN, SITE, WORKER)
                + withCpu(
                    2000 * round,
                    thread(
                        2,
                        "worker-1",
                        "RUNNABLE",
                        "com.shop.Job.step" + round + "(Job.java:9)",
                        "com.shop.Job.run(Job.java:4)",
                        WORKER));
    assertThat(causes(dump.apply(0), dump.apply(1), dump.apply(2))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"com.shop.Job.hash(Job.java:3), 1", "java.util.zip.CRC32.update(CRC32.java:1), 0"})
  void aLoopWithNobodyBehindItIsABatchIfItCallsOtherCode(String top, int findings)
      throws IOException {
    IntFunction<String> dump =
        round -> withCpu(2000 * round, thread(2, "job", "RUNNABLE", top, SITE));
    assertThat(causes(dump.apply(0), dump.apply(1), dump.apply(2))).hasSize(findings);
  }

  @Test
  void aPoolThatWaitsOnFuturesIsNotCalledStarvedWhileAClientMayCompleteThem() throws IOException {
    String client = thread(9, "selector", "RUNNABLE", "sun.nio.ch.EPoll.wait(Native Method)");
    String dump = client + crowd(1, 4, "worker", "WAITING", PARK, JOIN, SITE, WORKER);
    assertThat(causes(dump, dump, dump)).map(Finding::kind).containsExactly(FindingKind.STUCK_WORK);
  }

  @Test
  void aPoolThatCannotOpenAConnectionIsNotCalledExhausted() throws IOException {
    String dump =
        crowd(
                1,
                5,
                "http",
                "TIMED_WAITING",
                PARK,
                "com.zaxxer.hikari.pool.HikariPool.getConnection(H.java:1)",
                SITE,
                REQUEST)
            + crowd(
                9,
                1,
                "adder",
                "RUNNABLE",
                SOCKET_READ,
                "com.zaxxer.hikari.pool.PoolBase.newConnection(P.java:1)",
                WORKER);
    assertThat(causes(dump, dump, dump))
        .map(Finding::kind, Finding::culprits, Finding::location)
        .containsExactly(tuple(FindingKind.STUCK_IO, List.of("adder-9"), SITE));
  }

  @ParameterizedTest
  @CsvSource({"2, HEALTHY", "12, INCONCLUSIVE"})
  void oneDumpWithACrowdOfSuspectsSettlesNothing(int count, Verdict expected) throws IOException {
    JvmReport report =
        report(Map.of(), crowd(1, count, "http", "RUNNABLE", SOCKET_READ, SITE, REQUEST));
    assertThat(report.verdict()).isEqualTo(expected);
    assertThat(report.findings().get(0).remedy()).startsWith("Take three dumps");
  }

  @Test
  void aJvmWithNoDumpIsInconclusive() {
    var jvm =
        new JvmEvidence(1L, "app", null, List.of(), Samples.NONE, Samples.NONE, List.of(), false);
    assertThat(Analysis.analyze(List.of(jvm)).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
  }

  @ParameterizedTest
  @CsvSource({"1000001, 1", "9000001, 0"})
  void theKernelsCpuTimesServeWhereADumpHasNone(long laterNanos, int findings) throws IOException {
    String dump = thread(7, "worker-1", "RUNNABLE", SOCKET_READ, SITE, WORKER);
    String before = "7 S 1000001 0 0 java\n";
    var samples =
        Map.of(Layout.OS_THREADS, List.of(before, before, "7 S " + laterNanos + " 0 0 java\n"));
    assertThat(report(samples, dump, dump, dump).findings()).hasSize(findings);
  }

  @ParameterizedTest
  @CsvSource({"true, WARNING", "false, INFO"})
  void aNeighbourIsNoisyOnlyIfWorkWaitsForTheCpu(boolean request, Severity expected)
      throws IOException {
    String dump = thread(7, "worker-1", "RUNNABLE", SITE, request ? REQUEST : WORKER);
    var samples =
        Map.of(
            Layout.CGROUP, List.of("cpu.online=2"),
            Layout.OS_THREADS, List.of("7 R 0 0 0 java", "7 R 0 1000000000 0 java"),
            Layout.PROCESSES,
                List.of(
                    "{\"processes\":[]}",
                    "{\"processes\":[{\"pid\":9,\"cpuTimeNanos\":2000000000}]}"));
    assertThat(report(samples, dump, dump).findings())
        .filteredOn(finding -> finding.kind() == FindingKind.NOISY_NEIGHBOUR)
        .map(Finding::severity)
        .containsExactly(expected);
  }
}
