package io.kubestall.cli;

import static io.kubestall.cli.Jar.json;
import static io.kubestall.cli.Jar.kubestall;
import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.recording.JsonFields;
import io.kubestall.recording.Layout;
import io.kubestall.recording.MissingEvidence;
import io.kubestall.recording.RecordedJvm;
import io.kubestall.recording.RecordingWriter;
import io.kubestall.testkit.Run;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The views and their exit codes say what {@code status} does. */
class ViewsAgreeIT {
  private static final String RETRYING =
      """
      "worker-%1$d" #2%1$d prio=5 os_prio=0 cpu=%3$d.00ms elapsed=%4$d.00s tid=0x%1$d nid=0x%1$d waiting on condition  [0x0]
         java.lang.Thread.State: TIMED_WAITING (parking)
      \tat jdk.internal.misc.Unsafe.park(Native Method)
      \t- parking to wait for  <0x00000000000000a%2$d> (a java.util.concurrent.locks.ReentrantLock$NonfairSync)
      \tat java.util.concurrent.locks.ReentrantLock.tryLock(ReentrantLock.java:479)
      \tat com.shop.Stock.swap(Stock.java:31)

         Locked ownable synchronizers:
      \t- <0x00000000000000a%1$d> (a java.util.concurrent.locks.ReentrantLock$NonfairSync)

      """;

  @TempDir Path folder;

  @Test
  void aCycleThatThreadsBackOutOfIsNoDeadlockAnywhere() throws IOException {
    var text = new StringBuilder();
    for (int round = 1; round <= 3; round++) {
      text.append("Full thread dump OpenJDK 64-Bit Server VM (17.0.15+6 mixed mode):\n\n")
          .append(RETRYING.formatted(1, 2, 80 * round, 2 * round))
          .append(RETRYING.formatted(2, 1, 80 * round, 2 * round))
          .append("JNI global refs: 6, weak refs: 0\n\n");
    }
    Path dumps = Files.writeString(folder.resolve("retrying.txt"), text);

    assertThat(kubestall("status", "--full", dumps).succeeded())
        .startsWith("Healthy")
        .contains("Info (Deadlock)", "<- worker-2")
        .doesNotContain("deadlocked]");
    assertThat(kubestall("deadlock", dumps).succeeded()).contains("No deadlock in 3 dumps");
    assertThat(kubestall("dependency-graph", dumps).succeeded())
        .contains("Cycle: worker-1 -> worker-2", "No cycle is confirmed");
  }

  @Test
  void everyViewNamesThePeerThatARunningJvmWaitsFor() throws IOException {
    Path zip = folder.resolve("calls.zip");
    String peer;
    try (var silent = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
        var ward = new Ward(folder)) {
      peer = "127.0.0.1:" + silent.getLocalPort();
      kubestall("record", ward.admit("calls:" + silent.getLocalPort()).pid(), "-o", zip)
          .succeeded();
    }

    JsonFields status = json(kubestall("--format", "json", zip));

    assertThat(status.text("/jvms/0/findings/0/peer/address")).isEqualTo(peer);
    assertThat(status.text("/jvms/0/findings/0/waited")).matches("(\\d+[ms])+");
    assertThat(kubestall("dependency-graph", zip).succeeded())
        .containsSubsequence(peer + " [peer]", "Waiting   4 of pool-1-thread-* at Patient.call")
        .doesNotContain("No thread waits");
    assertThat(
            json(kubestall("dependency-tree", "--format", "json", zip))
                .text("/jvms/0/resources/0/name"))
        .isEqualTo(peer);
    assertThat(kubestall("dependency-graph", "--format", "dot", zip).succeeded())
        .contains(peer + "\\npeer", "and 3 more", "[label=\"waits for\"]");
    assertThat(kubestall("ai", "--dry-run", zip).succeeded()).contains("peer: " + peer);
  }

  @Test
  void aDeadlockIsNotRuledOutAmongThreadsThatWereNotSeen() throws IOException {
    Path zip = folder.resolve("unseen.zip");
    try (var ward = new Ward(folder);
        OutputStream out = Files.newOutputStream(zip)) {
      var writer = new RecordingWriter(out, List.of(new RecordedJvm(7, "Shop", null)));
      writer.add(
          Layout.sample(7, Layout.THREAD_DUMPS, 0, Instant.EPOCH),
          Files.readString(ward.dump("idle")));
      writer.add(
          Layout.sample(7, Layout.MISSING, 0, Instant.EPOCH),
          new MissingEvidence(
                  MissingEvidence.VIRTUAL_THREADS, "Unsafe", "None was listed", "Load the agent.")
              .toJson());
      writer.finish(true);
    }

    for (String command : List.of("status", "deadlock")) {
      Run run = kubestall(command, zip);
      assertThat(run.out())
          .containsSubsequence("Inconclusive:", "None was listed", "Load the agent.");
      assertThat(run.exitCode()).isEqualTo(4);
    }
  }

  @Test
  void aLastDumpThatWasCutHidesTheDeadlockFromNoView() throws IOException {
    String whole;
    try (var ward = new Ward(folder)) {
      whole = Files.readString(ward.dump("deadlock"));
    }
    Path dumps =
        Files.writeString(
            folder.resolve("cut.txt"), whole + whole.substring(0, whole.indexOf("\"left\"")));

    Run status = kubestall("status", "--full", dumps);

    assertThat(status.exitCode()).isEqualTo(2);
    assertThat(status.out())
        .contains(
            "2 dumps, " + whole.lines().filter(line -> line.contains(" nid=")).count() + " threads")
        .containsSubsequence("== culprits", "Patient.transfer", "deadlocked]");
    assertThat(kubestall("dependency-graph", dumps).succeeded())
        .contains("Deadlock: left and right", "Cycle: left -> right -> left");
    assertThat(kubestall("dependency-graph", "--format", "dot", dumps).succeeded())
        .contains("label=\"left", "color=red");
  }
}
