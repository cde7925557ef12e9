package io.kubestall.operator.sidecar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.AlphaChars;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class LogDumpsTest {
  private static final Instant START = Instant.parse("2026-01-02T03:04:05.000000001Z");
  private static final List<String> DUMP =
      List.of(
          "2026-01-02 03:04:05",
          "Full thread dump OpenJDK 64-Bit Server VM (25+9 mixed mode):",
          "",
          "\"worker\" #3 [7] prio=5 os_prio=0 cpu=1.00ms elapsed=2.00s tid=0x01 nid=7 waiting for monitor entry  [0x02]",
          "   java.lang.Thread.State: BLOCKED (on object monitor)",
          "\tat shop.Ledger.move(Ledger.java:42)",
          "\t- waiting to lock <0x03> (a java.lang.Object)",
          "",
          "JNI global refs: 4, weak refs: 0",
          "Found one Java-level deadlock:",
          "  which is held by \"worker\"",
          "Heap");
  private static final String KEPT = String.join("\n", DUMP.subList(0, DUMP.size() - 1)) + "\n";

  @Test
  void tellsDumpsApartAndKnowsWhenEachWasLogged() throws IOException {
    var log = new ArrayList<>(DUMP);
    log.add("\tat shop.Unrelated.trace(Unrelated.java:1)");
    log.addAll(DUMP);
    assertThat(lifted(stamped(log)))
        .containsExactly(
            new Lifted(START.plusSeconds(1), KEPT, true),
            new Lifted(START.plusSeconds(14), KEPT, true));
  }

  @Property(seed = "1", tries = 200)
  void leavesOutWhatTheApplicationLogsMeanwhile(
      @ForAll @IntRange(max = 12) int at, @ForAll @AlphaChars String message) throws IOException {
    var log = new ArrayList<>(DUMP);
    log.add(at, "INFO card=4111 " + message);
    assertThat(lifted(stamped(log))).extracting(Lifted::text).containsExactly(KEPT);
  }

  @Property(seed = "2")
  void aDumpThatIsStillBeingPrintedIsNotWhole(@ForAll @IntRange(min = 2, max = 11) int lines)
      throws IOException {
    assertThat(lifted(stamped(DUMP.subList(0, lines))))
        .extracting(Lifted::whole)
        .containsExactly(false);
  }

  @Property(seed = "3", tries = 200)
  void findsNoDumpInOtherText(@ForAll List<String> lines) throws IOException {
    assertThat(lifted(lines.stream())).isEmpty();
  }

  @Test
  void aLineWithoutEndIsCutAndSoIsALog() throws IOException {
    var lines =
        new LogLines(
            new ByteArrayInputStream(("x".repeat(1 << 20) + "\nnext\nlast").getBytes(UTF_8)),
            (1 << 20) + 3);

    assertThat(lines.next()).hasSize(64 << 10);
    assertThat(lines.next()).isEqualTo("ne");
    assertThat(lines.next()).isNull();
  }

  private record Lifted(Instant loggedAt, String text, boolean whole) {}

  private static List<Lifted> lifted(Stream<String> lines) throws IOException {
    Path folder = Files.createTempDirectory("printed");
    var log = new ByteArrayInputStream(String.join("\n", lines.toList()).getBytes(UTF_8));
    var lifted = new ArrayList<Lifted>();
    for (LogDumps.Dump dump :
        LogDumps.in(
            new LogLines(log, Long.MAX_VALUE), number -> folder.resolve("dump-" + number))) {
      lifted.add(new Lifted(dump.loggedAt(), Files.readString(dump.file()), dump.whole()));
      Files.delete(dump.file());
    }
    Files.delete(folder);
    return lifted;
  }

  private static Stream<String> stamped(List<String> lines) {
    return IntStream.range(0, lines.size())
        .mapToObj(index -> START.plusSeconds(index) + " " + lines.get(index));
  }
}
