package io.kubestall.analyzers.causes;

import static io.kubestall.analyzers.causes.Written.JOIN;
import static io.kubestall.analyzers.causes.Written.PARK;
import static io.kubestall.analyzers.causes.Written.REQUEST;
import static io.kubestall.analyzers.causes.Written.SLEEP;
import static io.kubestall.analyzers.causes.Written.SOCKET_READ;
import static io.kubestall.analyzers.causes.Written.WORKER;
import static io.kubestall.analyzers.causes.Written.crowd;
import static io.kubestall.analyzers.causes.Written.idle;
import static io.kubestall.analyzers.causes.Written.report;
import static io.kubestall.analyzers.causes.Written.thread;
import static io.kubestall.analyzers.causes.Written.withCpu;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.JvmReport;
import io.kubestall.analyzers.report.Peer;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.analyzers.report.Verdict;
import io.kubestall.recording.Layout;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the sockets add to the threads. The field suite shows the same on real kernels. */
final class SocketRulesTest {
  private static final String SITE = "com.shop.Orders.place(Orders.java:7)";
  private static final String PEER = "10.96.4.152:80";
  private static final Peer SILENT = new Peer(PEER).inState("Silent");
  private static final String LISTENER = "listener local=[::]:8080 inode=1\n";
  private static final String IDLE = idle(1, "worker-1");

  /** So many connections on which nothing has moved since the first sample, two ages ago. */
  private record Lines(int count, String ends, String counts, int sentAgo, int receivedAgo) {
    String at(int round) {
      return IntStream.range(100, 100 + count)
          .mapToObj(
              id ->
                  "connection state=established %s inode=%d %s sentAgo=%d receivedAgo=%d\n"
                      .formatted(
                          ends.formatted(id),
                          id + (ends.contains("8080") ? 500 : 0),
                          counts,
                          sentAgo + 2000 * round,
                          receivedAgo + 2000 * round))
          .collect(Collectors.joining());
    }
  }

  private static Lines calls(int count, String counts, int sentAgo, int receivedAgo) {
    return new Lines(count, "local=10.0.0.1:%d peer=" + PEER, counts, sentAgo, receivedAgo);
  }

  private static Lines requests(int count, String counts, int sentAgo, int receivedAgo) {
    return new Lines(count, "local=10.0.0.1:8080 peer=10.0.0.9:%d", counts, sentAgo, receivedAgo);
  }

  @Test
  void namesTheSilentPeerOfAPoolOnFuturesAndHowLongItOwes() throws IOException {
    String dump = crowd(1, 4, "worker", "WAITING", PARK, JOIN, SITE, WORKER);
    assertThat(judge(calls(4, "sent=94 received=0", 19_000, 19_000)::at, dump).findings())
        .map(Finding::kind, Finding::peer, Finding::waited, Finding::summary)
        .containsExactly(
            tuple(
                FindingKind.STUCK_IO,
                SILENT,
                Duration.ofSeconds(23),
                "4 of worker-* are stuck waiting on a future at Orders.place(Orders.java:7); 10.96.4.152:80 has not answered for 23 s"));
  }

  @Test
  void doesNotBlameAnIdlePooledConnection() throws IOException {
    String dump = crowd(1, 12, "http", "WAITING", PARK, JOIN, SITE, REQUEST);
    assertThat(judge(calls(12, "sent=94 received=300", 9000, 8990)::at, dump).findings())
        .map(Finding::kind, Finding::peer)
        .containsExactly(tuple(FindingKind.STUCK_WORK, null));
  }

  @Test
  void namesALivePeerThatAcknowledgesACallAndNeverAnswersIt() throws IOException {
    String grpc = "io.grpc.stub.ClientCalls.blockingUnaryCall(ClientCalls.java:1)";
    String dump = crowd(1, 4, "worker", "WAITING", PARK, grpc, SITE, WORKER);
    assertThat(judge(calls(1, "sent=940 received=60", 9000, 8996)::at, dump).findings())
        .map(Finding::peer)
        .containsExactly(SILENT);
  }

  @ParameterizedTest
  @CsvSource({"9000, 9004, STALLED", "9004, 9000, HEALTHY"})
  void aBareReadExpectsAnAnswerOnlyIfTheJvmSpokeLast(int sentAgo, int receivedAgo, Verdict expected)
      throws IOException {
    Lines call = calls(1, "sent=10 received=10", sentAgo, receivedAgo);
    String dump = crowd(7, 1, "feed", "RUNNABLE", SOCKET_READ, SITE);
    assertThat(
            judge(round -> call.at(round) + "thread id=7 call=read kind=tcp inode=100\n", dump)
                .verdict())
        .isEqualTo(expected);
  }

  @Test
  void aThreadThatReadsItsClientsConnectionIsIdle() throws IOException {
    Lines client = requests(1, "sent=0 received=10", 9000, 9000);
    String dump = crowd(7, 1, "worker", "RUNNABLE", SOCKET_READ, SITE, WORKER);
    assertThat(
            judge(
                    round ->
                        LISTENER + client.at(round) + "thread id=7 call=read kind=tcp inode=600\n",
                    dump)
                .findings())
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "sent=0 received=90 unread=90, 9000, 9000, STALLED",
    "sent=0 received=90, 9000, 9000, DEGRADED",
    "sent=0 received=90, 300000, 300000, STALLED",
    "sent=500 received=90, 9000, 9004, HEALTHY",
    "sent=500 received=90, 9004, 9000, HEALTHY",
    "sent=0 received=0, 9000, 9000, HEALTHY"
  })
  void judgesAnAsynchronousServerByItsConnections(
      String counts, int sentAgo, int receivedAgo, Verdict expected) throws IOException {
    Lines clients = requests(5, counts, sentAgo, receivedAgo);
    assertThat(judge(round -> LISTENER + clients.at(round), IDLE).verdict()).isEqualTo(expected);
  }

  @Test
  void requestsOnKeptConnectionsCountOnceCallsWentOutWithThem() throws IOException {
    Lines clients = requests(5, "sent=500 received=90", 9004, 9000);
    Lines calls = calls(5, "sent=200 received=700", 8990, 9010);
    assertThat(judge(round -> LISTENER + clients.at(round) + calls.at(round), IDLE).findings())
        .map(Finding::severity, Finding::peer)
        .containsExactly(tuple(Severity.CRITICAL, SILENT));
  }

  @Test
  void aPortThatOnlyReceivesOwesNoAnswer() throws IOException {
    IntFunction<String> sockets =
        round ->
            LISTENER
                + requests(5, "sent=0 received=" + 100 * (round + 1), 9000, -2000 * round)
                    .at(round);
    assertThat(judge(sockets, IDLE).findings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0, HEALTHY", "90, STALLED"})
  void longPollsAreHealthyUntilTheyLeaveNoWorkerFree(int unread, Verdict expected)
      throws IOException {
    String poll = "java.util.concurrent.LinkedBlockingQueue.poll(Queue.java:1)";
    String dump = crowd(1, 5, "http", "TIMED_WAITING", PARK, poll, SITE, REQUEST, WORKER);
    Lines clients = requests(5, "sent=0 received=90 unread=" + unread, 9000, 9000);
    assertThat(judge(round -> LISTENER + clients.at(round), dump).verdict()).isEqualTo(expected);
  }

  @Test
  void anUnansweredRequestShowsThatAThreadWhichKeepsWakingIsStuck() throws IOException {
    IntFunction<String> dump =
        round -> withCpu(10 * round, thread(1, "http-1", "TIMED_WAITING", SLEEP, SITE, REQUEST));
    Lines client = requests(1, "sent=0 received=90", 9000, 9000);
    var sockets =
        Map.of(
            Layout.SOCKETS,
            IntStream.range(0, 3).mapToObj(round -> LISTENER + client.at(round)).toList());
    assertThat(report(sockets, dump.apply(0), dump.apply(1), dump.apply(2)).verdict())
        .isEqualTo(Verdict.STALLED);
    assertThat(report(Map.of(), dump.apply(0), dump.apply(1), dump.apply(2)).verdict())
        .isEqualTo(Verdict.HEALTHY);
  }

  @Test
  void aServerThatCallsItselfIsACycle() throws IOException {
    var out =
        new Lines(
            2,
            "local=127.0.0.1:%d peer=127.0.0.1:8080",
            "sent=90 received=0 peerUnread=90",
            9000,
            9000);
    var in =
        new Lines(
            2,
            "local=127.0.0.1:8080 peer=127.0.0.1:%d",
            "sent=0 received=90 unread=90",
            9000,
            9000);
    String dump = crowd(1, 2, "http", "RUNNABLE", SOCKET_READ, SITE, REQUEST, WORKER);
    assertThat(judge(round -> LISTENER + out.at(round) + in.at(round), dump).findings())
        .map(Finding::kind)
        .containsExactly(FindingKind.POOL_STARVATION);
  }

  @ParameterizedTest
  @CsvSource({
    "pipe_write, 0, STALLED",
    "pipe_read, 0, STALLED",
    "do_select, 0, HEALTHY",
    "0, 900000000, HEALTHY"
  })
  void aWaitForAChildIsHealthyWhileThatChildWorks(String channel, long nanos, Verdict expected)
      throws IOException {
    String dump =
        crowd(1, 1, "export", "WAITING", PARK, "java.lang.ProcessImpl.waitFor(P.java:1)", SITE);
    IntFunction<String> child =
        round ->
            "child pid=5 state=S channel=%s cpu=%d name=git\n".formatted(channel, nanos * round);
    assertThat(judge(child, dump).verdict()).isEqualTo(expected);
  }

  @Test
  void aLatchStandsForAnAnswerWhileAPeerOwesOne() throws IOException {
    String dump =
        crowd(
            1,
            2,
            "worker",
            "WAITING",
            PARK,
            "java.util.concurrent.CountDownLatch.await(L.java:1)",
            SITE,
            WORKER);
    assertThat(judge(calls(2, "sent=94 received=0", 9000, 9000)::at, dump).findings())
        .map(Finding::peer)
        .containsExactly(SILENT);
    assertThat(judge(round -> "table\n", dump).findings()).isEmpty();
  }

  private static JvmReport judge(IntFunction<String> sockets, String dump) throws IOException {
    return report(
        Map.of(Layout.SOCKETS, IntStream.range(0, 3).mapToObj(sockets).toList()), dump, dump, dump);
  }
}
