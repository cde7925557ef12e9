package io.kubestall.analyzers.evidence;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.analyzers.dump.JvmThread;
import io.kubestall.analyzers.report.JvmReport;
import io.kubestall.analyzers.report.Verdict;
import io.kubestall.recording.MissingEvidence;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the reader does not understand is reported, and rules out a healthy verdict. */
class SafetyNetTest {
  private static final String IDLE = Tills.Of.IDLE.hotSpot();
  private static final String WORKER = "\"pool-1-thread-1\"";
  private static final String TRACE =
      """
      10:00:00 ERROR Request failed
      java.lang.IllegalStateException: no stock
      \tat other.Stock.take(Stock.java:7)
      \tat java.base/java.lang.Thread.run(Thread.java:840)
      Caused by: java.io.IOException: closed
      \tat other.Line.read(Line.java:3)
      \t... 2 more
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          '"(pool-1-thread-1)"'                  ; $1 ; look like the starts of threads
          '(ThreadPoolExecutor.getTask)\\(.*'    ; $1 ; looks like a frame
          '<0x\\w+>'                             ; '' ; look like locks
          '(?m)^\\tat .*\\n|^\\t- .*\\n'         ; '' ; have no stack
          'WAITING \\(parking\\)\\n.*\\n.*\\n'   ; 'BLOCKED\n' ; BLOCKED with no readable lock
          '(?s)"pool-1-thread-1".*?\\n\\n.*?\\n\\n' ; '' ; that the dump counts
          '(?s)"pool-1-thread-1".*'              ; '' ; No dump is whole
          '(?s)^.*?ThreadPoolExecutor.getTask.*?\\n'  ; '' ; like frames
          """)
  void namesWhatItCouldNotRead(String damage, String replacement, String message) {
    JvmReport jvm = Inputs.judge(IDLE.replaceAll(damage, replacement)).jvms().get(0);

    assertThat(jvm.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(jvm.missingEvidence())
        .allMatch(gap -> gap.evidence().equals("thread-dumps") && gap.reason().equals("Unreadable"))
        .anyMatch(gap -> gap.message().contains(message));
  }

  @Test
  void aThreadCaughtChangingItsStateInOneOfSeveralDumpsRaisesNoDoubt() {
    String caught = IDLE.replaceFirst("WAITING \\(parking\\)\n.*\n.*\n", "BLOCKED\n");

    assertThat(Inputs.load(caught).get(0).missing()).isNotEmpty();
    assertThat(Inputs.load(IDLE + caught).get(0).missing()).isEmpty();
  }

  @Test
  void aRecordingReportsItToo(@TempDir Path folder) throws IOException {
    byte[] zip =
        Inputs.zip(
            Map.of(
                "metadata.json", "{\"jvms\":[{\"pid\":7}]}".getBytes(UTF_8),
                "7/thread-dumps/000-1.txt", IDLE.replaceAll("<0x\\w+>", "").getBytes(UTF_8)));

    JvmEvidence jvm = Recordings.load(Files.write(folder.resolve("r.zip"), zip)).get(0);

    assertThat(jvm.missing())
        .anyMatch(gap -> gap.rulesOutHealthy(1) && gap.message().contains("locks"));
  }

  @Test
  void aStackTraceThatIsLoggedAfterAnyLineOfADumpChangesNoThread() {
    String dump = Tills.Of.DEADLOCK.hotSpot();
    List<JvmThread> expected = Inputs.load(dump).get(0).dumps().get(0).threads();

    for (int end = dump.indexOf('\n'); end >= 0; end = dump.indexOf('\n', end + 1)) {
      String log = dump.substring(0, end + 1) + TRACE + dump.substring(end + 1);
      JvmEvidence jvm = Inputs.load(log).get(0);
      assertThat(jvm.dumps().get(0).threads()).as(log).isEqualTo(expected);
      assertThat(jvm.missing()).as(log).isEmpty();
    }
  }

  @Test
  void aLogLineThatOnlyMentionsAnExceptionTakesNoFrames() {
    String dump = Tills.Of.DEADLOCK.hotSpot();
    String log =
        dump.replace(
            "\tat io.kubestall", "WARN Retrying after java.io.IOException\n\tat io.kubestall");

    assertThat(Inputs.load(log).get(0).dumps()).isEqualTo(Inputs.load(dump).get(0).dumps());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a.BadException: no\n\tat other.Stock.take(Stock.java:7)\n",
        "ERROR Failed: a.BadException: no\n\tat other.Stock.take(Stock.java:7)\n",
        "a.BadException\n\tat io.kubestall.Stock.take(Stock.java:7) ~[app.jar:1]\n",
        "ERROR\n\na.BadException\n\tat io.kubestall.Stock.take(Stock.java:7)\n\n"
      })
  void aStackTraceWithNoLastFrameDoesNotMoveTheLocation(String trace) {
    String dump = Tills.Of.DEADLOCK.hotSpot();
    int top = dump.indexOf("\tat io.kubestall");

    assertThat(Inputs.load(dump.substring(0, top) + trace + dump.substring(top)).get(0).dumps())
        .isEqualTo(Inputs.load(dump).get(0).dumps());
  }

  @Test
  void aStackTraceWhoseEndCannotBeToldLeavesTheStackInDoubt() {
    int frames = IDLE.indexOf("\tat java.util.concurrent.locks", IDLE.indexOf(WORKER));
    String log =
        IDLE.substring(0, frames)
            + "a.BadException\n\tat a.B.c(B.java:1)\n"
            + IDLE.substring(frames);

    assertThat(Inputs.load(log).get(0).missing())
        .extracting(MissingEvidence::message)
        .containsExactly("1 stack is mixed with a logged stack trace: pool-1-thread-1");
  }
}
