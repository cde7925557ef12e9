package io.kubestall.analyzers.causes;

import static io.kubestall.analyzers.causes.Written.PARK;
import static io.kubestall.analyzers.causes.Written.SLEEP;
import static io.kubestall.analyzers.causes.Written.SOCKET_READ;
import static io.kubestall.analyzers.causes.Written.WORKER;
import static io.kubestall.analyzers.causes.Written.causes;
import static io.kubestall.analyzers.causes.Written.idle;
import static io.kubestall.analyzers.causes.Written.thread;
import static io.kubestall.analyzers.causes.Written.withCpu;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.FindingKind;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The edges of the rules. The scenarios in e2e/jvm-tests run their main cases on real JVMs. */
final class RulesTest {
  private static final String WRITER =
      thread(
          1,
          "writer",
          "WAITING",
          PARK,
          "- parking to wait for  <0x1> (a java.util.concurrent.locks.ReentrantReadWriteLock$NonfairSync)",
          "java.util.concurrent.locks.ReentrantReadWriteLock$WriteLock.lock(Lock.java:1)",
          "com.shop.Guard.writeLock(Guard.java:5)",
          "com.shop.Cache.put(Cache.java:9)");

  @Test
  void withoutCpuTimesAQueryIsStuckOnlyWhereNoOtherEnds() throws IOException {
    String both = querying(1) + querying(2);
    String one = querying(1) + idle(2, "worker-2");

    assertThat(causes(both, both, both)).map(Finding::kind).containsExactly(FindingKind.STUCK_IO);
    assertThat(causes(both, one, both)).isEmpty();
  }

  @Test
  void aStarvedWorkerIsInALoopOnlyIfItGetsMoreCpuThanItsPeers() throws IOException {
    assertThat(causes(starved(0, 0), starved(180, 20), starved(360, 40)))
        .map(Finding::kind, Finding::culprits)
        .containsExactly(tuple(FindingKind.HOT_THREAD, List.of("worker-1")));
    assertThat(causes(starved(0, 0), starved(180, 150), starved(360, 300))).isEmpty();
  }

  private static String starved(int ownMillis, int peersMillis) {
    String page = "com.shop.Page.render(Page.java:7)";
    return withCpu(ownMillis, thread(1, "worker-1", "RUNNABLE", page, WORKER))
        + withCpu(peersMillis, idle(2, "worker-2"))
        + withCpu(peersMillis, idle(3, "worker-3"));
  }

  @Test
  void blamesThePoolThatRunsTheTaskNotTheOneThatWaitsForIt() throws IOException {
    String get = "java.util.concurrent.FutureTask.get(FutureTask.java:1)";
    String caller = "com.shop.Checkout.pay(Checkout.java:3)";
    String dump = thread(9, "front-1", "WAITING", PARK, get, caller, WORKER) + querying(1);

    assertThat(causes(dump, dump, dump))
        .map(Finding::kind, Finding::culprits)
        .containsExactly(tuple(FindingKind.STUCK_IO, List.of("worker-1")));
  }

  @Test
  void oneDumpShowsNoUpgradeWhileAnotherThreadMayBeTheReader() throws IOException {
    String other = thread(2, "report", "RUNNABLE", "com.shop.Report.sum(Report.java:4)");

    assertThat(causes(WRITER + other)).isEmpty();
    assertThat(causes(WRITER)).map(Finding::kind).containsExactly(FindingKind.DEADLOCK);
  }

  @Test
  void findsTheReaderInTheClassThatCallsALockWrapper() throws IOException {
    String dump =
        WRITER + thread(2, "reader", "TIMED_WAITING", SLEEP, "com.shop.Cache.get(Cache.java:4)");

    assertThat(causes(dump, dump, dump))
        .map(Finding::kind, Finding::culprits)
        .containsExactly(tuple(FindingKind.LOCK_CONTENTION, List.of("reader")));
  }

  @Test
  void aTransactionHoldsItsConnectionWhileItDoesOtherThings() throws IOException {
    String borrow = "com.zaxxer.hikari.pool.HikariPool.getConnection(HikariPool.java:1)";
    String transaction = "org.springframework.transaction.support.TransactionTemplate.execute(T:1)";
    String dump =
        thread(1, "caller", "TIMED_WAITING", PARK, borrow, "com.shop.Stock.count(Stock.java:2)")
            + thread(2, "mailer", "TIMED_WAITING", SLEEP, "com.shop.Mail.send(M:3)", transaction);

    assertThat(causes(dump, dump, dump))
        .map(Finding::kind, Finding::culprits)
        .containsExactly(tuple(FindingKind.POOL_EXHAUSTED, List.of("mailer")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2026-03-04T11:50:00Z",
        "2026-03-04T12:50:00+01:00",
        "2026-03-04 11:50:00,123",
        "1772625000",
        "1772625000000",
        "11:50:00",
        "04/03/2026 11:49",
        "3/4/2026 11:50:00"
      })
  void readsTheStartOfWorkHoweverItIsWritten(String start) throws IOException {
    assertThat(causes(working("tx 7, start " + start)))
        .singleElement()
        .satisfies(found -> assertThat(found.summary()).contains("piece of work for 10 min"));
  }

  @Test
  void aStampThatIdleWorkersBearTooIsThePoolsOwn() throws IOException {
    assertThat(causes(working("mail-1772625000000-1") + idle(2, "mail-1772625000000-2"))).isEmpty();
  }

  @Test
  void threadsNamedByHexadecimalIdsAreOneFamily() throws IOException {
    assertThat(causes(sessions(60), sessions(70), sessions(80)))
        .map(Finding::summary)
        .singleElement()
        .asString()
        .startsWith("Threads named session-N grew from 60 to 80");
  }

  @Test
  void aChainOfTwentyThousandIsOneFinding() throws IOException {
    var dump = new StringBuilder(thread(1, "root", "TIMED_WAITING", SLEEP, site(), locked(1)));
    for (int id = 2; id <= 20_000; id++) {
      dump.append(blocked(id, id - 1));
    }

    assertThat(causes(dump.toString()))
        .map(Finding::culprits, Finding::affectedThreads)
        .containsExactly(tuple(List.of("root"), 19_999));
  }

  @Test
  void tenThousandDeadlocksMakeASmallReport() throws IOException {
    var dump = new StringBuilder();
    for (int id = 2; id < 20_002; id++) {
      dump.append(blocked(id, id ^ 1));
    }

    List<Finding> causes = causes(dump.toString());
    assertThat(causes).hasSize(10);
    assertThat(causes.get(0).evidence()).contains("9990 more findings of this kind are left out");
  }

  private static String querying(int id) {
    String driver = "org.postgresql.core.PGStream.receiveChar(PGStream.java:1)";
    return thread(id, "worker-" + id, "RUNNABLE", SOCKET_READ, driver, site(), WORKER);
  }

  private static String working(String name) {
    return thread(1, name, "TIMED_WAITING", SLEEP, site(), WORKER);
  }

  private static String sessions(int count) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(id -> thread(id, "session-7e" + Integer.toHexString(id * 7919), "WAITING", PARK))
        .collect(Collectors.joining());
  }

  private static String blocked(int id, int owner) {
    String wanted = "- waiting to lock <0x" + owner + "> (a com.shop.Ledger)";
    return thread(id, "worker-" + id, "BLOCKED", site(), wanted, locked(id));
  }

  private static String locked(int id) {
    return "- locked <0x" + id + "> (a com.shop.Ledger)";
  }

  private static String site() {
    return "com.shop.Ledger.move(Ledger.java:42)";
  }
}
