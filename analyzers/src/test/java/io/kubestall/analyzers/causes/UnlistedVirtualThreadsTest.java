package io.kubestall.analyzers.causes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.analyzers.Analysis;
import io.kubestall.analyzers.dump.ThreadDump;
import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.evidence.Samples;
import io.kubestall.analyzers.parse.DumpParser;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.JvmReport;
import io.kubestall.analyzers.report.Verdict;
import io.kubestall.recording.MissingEvidence;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnlistedVirtualThreadsTest {
  @ParameterizedTest
  @CsvSource({
    "25.0.3, VirtualThread-unblocker, 1, INCONCLUSIVE",
    "21.0.7, VirtualThread-unparker, 3, INCONCLUSIVE",
    "21.0.7, Read-Poller, 3, INCONCLUSIVE",
    "21.0.7, VirtualThread-unparker, 1, HEALTHY"
  })
  void saysThatATextDumpLeavesThemOut(String version, String helper, int dumps, Verdict verdict)
      throws IOException {
    JvmReport report = analyze(Collections.nCopies(dumps, text(version, idle(helper))));

    assertThat(report.verdict()).isEqualTo(verdict);
    assertThat(report.missingEvidence()).extracting(MissingEvidence::reason).contains("NotListed");
  }

  @Test
  void takesAListWithNoneLeftForProof() throws IOException {
    ThreadDump text = text("25.0.3", idle("VirtualThread-unblocker"));
    String json =
        """
        {"threadDump": {"threadContainers": [{"threads": [{"tid": "20", "name": "VirtualThread-unblocker", "stack": []}]}]}}
        """;
    ThreadDump listed = new DumpParser().withVirtualThreads(text, stream(json));

    assertThat(analyze(List.of(listed, listed, listed)).verdict()).isEqualTo(Verdict.HEALTHY);
  }

  @Test
  void doesNotTakeAnOwnerThatItCannotSeeForEnded() throws IOException {
    ThreadDump dump =
        text(
            "21.0.7",
            """
            "ForkJoinPool-1-worker-1" #20 [7] daemon prio=5 os_prio=0 cpu=4.89ms elapsed=1.94s tid=0x01  [0x02]
               Carrying virtual thread #18
            \tat jdk.internal.vm.Continuation.run(java.base@21.0.7/Continuation.java:251)
            \tat java.lang.VirtualThread.runContinuation(java.base@21.0.7/VirtualThread.java:221)

               Locked ownable synchronizers:
            \t- None

            "reporter" #21 [8] prio=5 os_prio=0 cpu=1.00ms elapsed=1.94s tid=0x03 nid=8 waiting on condition  [0x04]
               java.lang.Thread.State: WAITING (parking)
            \tat jdk.internal.misc.Unsafe.park(java.base@21.0.7/Native Method)
            \t- parking to wait for  <0x0000000600000010> (a java.util.concurrent.locks.ReentrantLock$NonfairSync)
            \tat java.util.concurrent.locks.LockSupport.park(java.base@21.0.7/LockSupport.java:221)
            \tat java.util.concurrent.locks.ReentrantLock.lock(java.base@21.0.7/ReentrantLock.java:322)
            \tat shop.Log.write(Log.java:9)

               Locked ownable synchronizers:
            \t- None
            """);

    JvmReport report = analyze(List.of(dump, dump, dump));

    assertThat(report.findings()).extracting(Finding::kind).doesNotContain(FindingKind.LEAKED_LOCK);
    assertThat(report.verdict()).isNotEqualTo(Verdict.HEALTHY);
  }

  private static String idle(String name) {
    return """
        "%s" #20 [7] daemon prio=5 os_prio=0 cpu=0.27ms elapsed=1.76s tid=0x01 nid=7 runnable  [0x02]
           java.lang.Thread.State: RUNNABLE
        """
        .formatted(name);
  }

  private static ThreadDump text(String version, String threads) throws IOException {
    String dump =
        "Full thread dump OpenJDK 64-Bit Server VM (%s+6 mixed mode):%n%n%s%nJNI global refs: 4, weak refs: 0%n";
    return new DumpParser().parse(stream(dump.formatted(version, threads))).get(0);
  }

  private static InputStream stream(String text) {
    return new ByteArrayInputStream(text.getBytes(UTF_8));
  }

  private static JvmReport analyze(List<ThreadDump> dumps) {
    var jvm =
        new JvmEvidence(null, "Shop", null, dumps, Samples.NONE, Samples.NONE, List.of(), false);
    return Analysis.analyze(List.of(jvm)).jvms().get(0);
  }
}
