package io.kubestall.analyzers.parse;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kubestall.analyzers.unwrap.BlockStream;
import io.kubestall.analyzers.unwrap.Limits;
import io.kubestall.analyzers.unwrap.Pipe;
import io.kubestall.analyzers.unwrap.UnusableInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimitsTest {
  private static final Limits SMALL = new Limits(4L * Limits.MIB, Limits.MIB, 500, Limits.MIB);

  @ParameterizedTest
  @CsvSource({
    "'', empty input",
    "'INFO started', no thread dump found in 1 line",
    "'Full thread dump OpenJDK VM (17):', no thread dump",
    "'java.io.IOException\n\tat a.B.c(B.java:1)', no thread dump",
    "'{\"threads\": [{\"name\": \"a forum\"}]}', no thread dump",
    "'PK\003\004 and so on', a zip archive",
    "'::: {node-1}\n   Hot threads at 2026-03-01T10:00:00Z, interval=500ms:', hot threads",
    "'Threads Total: 33, NEW: 0, RUNNABLE: 9', Arthas",
    "'---\ninsertId: a\ntextPayload: b', --format=json",
    "'- locked <0x1> (a a.B)', 1 line looks like a lock",
    "'JAVA PROFILE 1.0.2', a heap dump"
  })
  void saysWhatIsWrongWithInputThatHasNoDump(String text, String message) {
    assertRefused(Limits.standard(), stream(text), message);
  }

  @Test
  void refusesAnEndlessLine() {
    assertRefused(SMALL, endless("a\n", i -> "x".repeat(4096)), "line 2 is longer than the limit");
  }

  @Test
  void refusesAnEndlessLog() {
    assertRefused(SMALL, endless("", i -> "x".repeat(4096) + "\n"), "larger than the limit of 4");
  }

  @Test
  void refusesEndlessThreadsFramesAndLocksBeforeMemoryRunsOut() {
    String thread = "\"t\" Id=1 RUNNABLE\n";
    assertRefused(SMALL, endless("", i -> "\"t\" Id=" + i + " RUNNABLE\n"), "of memory");
    assertRefused(SMALL, endless(thread, i -> "at a.B.c(B.java:" + i + ")\n"), "of memory");
    assertRefused(SMALL, endless(thread, i -> "- locked a.B@" + i + "\n"), "of memory");
    assertRefused(SMALL, endless("", i -> "Found one Java-level deadlock:\n"), "of memory");
  }

  @Test
  void refusesEndlessEmptyLines() {
    assertRefused(Limits.standard(), endless("", i -> "\n".repeat(4096)), "empty lines in a row");
  }

  @Test
  void refusesAPipeThatOutlastsItsTime() {
    var pipe = new Pipe(endless("", i -> "log\n".repeat(999)), Duration.ofMillis(50));
    assertRefused(Limits.standard(), pipe, "save it to a file");
  }

  @Test
  void refusesEndlessExportsAndPiecesOfALine() {
    assertRefused(SMALL, endless("time,message\n", i -> "1,a\n"), "of memory");
    assertRefused(SMALL, endless("[", i -> "{\"line\":\"a\"},"), "of memory");
    assertRefused(SMALL, endless("<html>", i -> "a\n"), "of memory");
    String piece = "2026-03-01T10:00:00Z stdout P " + "x".repeat(999) + "\n";
    assertRefused(
        new Limits(1 << 30, Limits.MIB, 500, 1 << 30), endless("", i -> piece), "logged in pieces");
  }

  @Test
  void refusesAnEndlessStack() {
    InputStream input = endless("\"t\" Id=1 RUNNABLE\n", i -> "at a.B.c(B.java:1)\n".repeat(999));
    assertRefused(Limits.standard(), input, "a stack is deeper than");
  }

  @Test
  void refusesDeeplyNestedJson() {
    assertRefused(SMALL, endless("{\"threads\":[", i -> "["), "nested deeper than 64");
  }

  @Test
  void tellsMalformedJsonFromJsonThatEndsEarly() {
    String start = "{\"threads\":[{\"threadName\":\"t\",";
    assertRefused(SMALL, stream(start + "oops}]}\n"), "the JSON dump is malformed before");
    assertRefused(SMALL, stream(start), "the JSON dump ends before");
  }

  @Test
  void refusesAGzipBomb() throws IOException {
    byte[] bomb = Texts.gzip((" ".repeat(Limits.MIB - 1) + "\n").getBytes(UTF_8), 70);
    assertRefused(Limits.standard(), new ByteArrayInputStream(bomb), "expands more than 500 times");
  }

  @Test
  void namesDamagedGzipData() throws IOException {
    byte[] packed = Texts.gzip(Texts.DUMP.getBytes(UTF_8), 1);
    packed[packed.length - 6] ^= 1;
    assertRefused(SMALL, new ByteArrayInputStream(packed), "damaged gzip data");
  }

  @Test
  void streamsAJsonDumpThatIsOneLongLine() throws IOException {
    String thread = "{\"threadName\":\"t\",\"pad\":\"" + "x".repeat(9000) + "\",\"stackTrace\":[]}";
    String json = "{\"threads\":[" + (thread + ",").repeat(199) + thread + "]}";
    assertThat(new DumpParser(SMALL).parse(stream(json + json)))
        .extracting(dump -> dump.threads().size())
        .containsExactly(200, 200);
  }

  @Test
  void stopsWhenItsThreadIsInterrupted() {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> new DumpParser().parse(endless("", i -> "log\n")))
          .isInstanceOf(InterruptedIOException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  private static void assertRefused(Limits limits, InputStream input, String message) {
    assertThatThrownBy(() -> new DumpParser(limits).parse(input))
        .isInstanceOf(UnusableInputException.class)
        .hasMessageContaining(message);
  }

  private static InputStream stream(String text) {
    return new ByteArrayInputStream(text.getBytes(ISO_8859_1));
  }

  private static InputStream endless(String head, IntFunction<String> piece) {
    return new BlockStream() {
      private InputStream current = stream(head);
      private int count;

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        if (current.available() == 0) {
          current = stream(piece.apply(count++));
        }
        return current.read(into, offset, length);
      }
    };
  }
}
