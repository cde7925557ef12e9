package io.kubestall.sidecar.collect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.kubestall.recording.JsonFields;
import io.kubestall.recording.Layout;
import io.kubestall.sidecar.NativeProgram;
import io.kubestall.testkit.ChildJvm;
import io.kubestall.testkit.Jdk;
import io.kubestall.testkit.Run;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the command line and the native program each read from the kernel about one real JVM. */
@EnabledOnOs(OS.LINUX)
class FirstRungTest {
  private static final String HOST = "127\\.0\\.0\\.1:";
  private static final String AGES = " sentAgo=\\d+ receivedAgo=\\d+ retransmits=0";

  @TempDir static Path folder;
  private static FileChannel lock;
  private static ChildJvm jvm;
  private static List<String> ports;
  private static Map<String, Collected> bySource;

  @BeforeAll
  static void collectByBoth() throws Exception {
    Path program = NativeProgram.path();
    Run.of("mkfifo", folder.resolve("fifo").toString()).succeeded();
    lock =
        FileChannel.open(
            folder.resolve("a b.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    lock.lock();
    jvm = Collected.target(folder, Jdk.current(), Waits.class);
    ports = List.of(jvm.output().split(" ", -1));
    await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> hasSettled(Collected.byJava(folder, jvm).of(Layout.SOCKETS).get(0)));
    bySource =
        Map.of(
            "ss",
            Collected.byJava(folder, jvm),
            "sock-diag",
            Collected.by(program, folder, "--memory-limit", "unknown"));
  }

  @AfterAll
  static void end() throws IOException {
    if (jvm != null) {
      jvm.close();
      lock.close();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"ss", "sock-diag"})
  void showsRequestsThatNobodyHasAccepted(String source) {
    String deaf = HOST + ports.get(0);
    assertLines(source, 1, "table source=" + source + " connections=8 listed=8");
    assertLines(source, 1, "listener local=" + deaf + " inode=\\d+ queued=2 backlog=5");
    assertLines(
        source,
        2,
        "connection state=established local=\\S+ peer="
            + deaf
            + " inode=[1-9]\\d* unread=0 unsent=0 sent=24 received=0"
            + AGES
            + " peerUnread=24");
    assertLines(
        source,
        2,
        "connection state=established local="
            + deaf
            + " peer=\\S+ inode=0 unread=24 unsent=0 sent=0 received=24"
            + AGES
            + " peerUnread=0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ss", "sock-diag"})
  void countsNoFinAsPayload(String source) {
    assertLines(
        source, 1, "connection state=close-wait .* unread=24 unsent=0 sent=5 received=24 .*=5");
    assertLines(
        source, 1, "connection state=fin-wait .* unread=5 unsent=0 sent=24 received=5 .*=24");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ss", "sock-diag"})
  void tellsWhichThreadIsInWhichDescriptor(String source) {
    String deaf = " peer=" + HOST + ports.get(0);
    assertCall(source, "reads", "read kind=tcp inode=" + inodes(source, deaf));
    assertCall(source, "polls", "poll kind=tcp inode=" + inodes(source, deaf));
    assertCall(source, "writes", "write kind=tcp inode=" + inodes(source, "unsent=[1-9]"));
    assertCall(source, "accepts", "accept kind=tcp inode=" + inodes(source, "backlog=7"));
    assertCall(source, "resolves", "read kind=udp inode=\\d+ peer=" + HOST + ports.get(2));
    assertCall(source, "pipes", "read kind=pipe fd=\\d+ inode=\\d+");
    assertCall(source, "opens", "open kind=file path=" + Pattern.quote(folder + "/fifo"));
    assertCall(
        source, "locks", "lock kind=file fd=\\d+ path=" + Pattern.quote(folder + "/a b.lock"));
    assertCall(source, "Attach Listener", "accept kind=unix inode=\\d+");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ss", "sock-diag"})
  void listsDescendantsAndNeitherArgumentsNorPayload(String source) {
    assertLines(source, 1, "child pid=\\d+ parent=" + jvm.pid() + " state=S .* name=sh");
    assertLines(source, 1, "child pid=\\d+ parent=\\d+ state=S channel=\\S+ cpu=\\d+ name=cat");
    assertThat(sample(source, Layout.SOCKETS)).doesNotContain(Waits.PAYLOAD);
  }

  @Test
  void bothGiveTheSameFiguresUnderTheSameNames() throws IOException {
    for (String type : List.of(Layout.CGROUP, Layout.PERF_COUNTERS)) {
      assertThat(withoutNumbers("sock-diag", type))
          .isNotEmpty()
          .containsExactlyInAnyOrderElementsOf(withoutNumbers("ss", type));
    }
    String parked = "(?m)^.* (reads|pipes|locks)$";
    assertThat(matches(sample("sock-diag", Layout.OS_THREADS), parked))
        .hasSize(3)
        .isEqualTo(matches(sample("ss", Layout.OS_THREADS), parked));
    String processes = sample("sock-diag", Layout.PROCESSES);
    assertThat(JsonFields.of(processes).number("/processes/0/cpuTimeNanos")).isPresent();
    assertThat(processes).contains("{\"pid\":" + jvm.pid() + ",\"command\":\"java\",");
  }

  /** Its eight threads and the attach listener are in their calls, and its child has a child. */
  private static boolean hasSettled(String sockets) {
    return matches(sockets, "(?m)^thread ").size() == 9
        && sockets.contains("name=cat")
        && sockets.contains("state=close-wait");
  }

  private static List<String> withoutNumbers(String source, String type) {
    return sample(source, type).replaceAll("(?m)=-?\\d+$", "").lines().toList();
  }

  private static String inodes(String source, String inLine) {
    List<String> lines = matches(sample(source, Layout.SOCKETS), "(?m)^[cl].*" + inLine + ".*");
    return lines.isEmpty()
        ? "none"
        : "(" + String.join("|", matches(String.join("\n", lines), "(?<=inode=)\\d+")) + ")";
  }

  private static void assertCall(String source, String thread, String call) {
    String id =
        matches(sample(source, Layout.OS_THREADS), "(?m)^\\d+(?= .* " + thread + "$)").get(0);
    assertLines(source, 1, "thread id=" + id + " call=" + call);
  }

  private static void assertLines(String source, int count, String pattern) {
    String sockets = sample(source, Layout.SOCKETS);
    assertThat(matches(sockets, "(?m)^" + pattern + "$"))
        .as("%s in%n%s", pattern, sockets)
        .hasSize(count);
  }

  private static List<String> matches(String text, String pattern) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group()).toList();
  }

  private static String sample(String source, String type) {
    return bySource.get(source).of(type).get(0);
  }
}
