package io.kubestall.cli;

import static io.kubestall.cli.Jar.kubestall;
import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.testkit.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
    assertThat(status.out()).containsSubsequence("== culprits", "Patient.transfer", "deadlocked]");
    assertThat(kubestall("dependency-graph", dumps).succeeded())
        .contains("Deadlock: left and right", "Cycle: left -> right -> left");
    assertThat(kubestall("dependency-graph", "--format", "dot", dumps).succeeded())
        .contains("label=\"left", "color=red");
  }
}
