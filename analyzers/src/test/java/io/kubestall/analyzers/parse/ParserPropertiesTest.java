package io.kubestall.analyzers.parse;

import static io.kubestall.analyzers.parse.Texts.DUMP;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.analyzers.dump.Frame;
import io.kubestall.analyzers.dump.JvmThread;
import io.kubestall.analyzers.dump.ThreadDump;
import io.kubestall.analyzers.unwrap.UnusableInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class ParserPropertiesTest {
  private static final String SEED = "1";

  @Property(seed = SEED, tries = 500)
  void anyNameComesBackAsItWas(@ForAll("names") String name) {
    assertThat(Texts.only(DUMP.replace("audit", name)).threads())
        .extracting(JvmThread::name)
        .containsExactly("Reference Handler", "caissière", name, "VM Thread");
  }

  @Property(seed = SEED, tries = 200)
  void anyStacksComeBackHoweverTheBytesArrive(
      @ForAll @Size(min = 1, max = 8)
          List<@Size(max = 12) List<@IntRange(min = 1, max = 11) Integer>> stacks,
      @ForAll @IntRange(min = 1, max = 300) int chunk,
      @ForAll boolean crlf)
      throws IOException {
    var text = new StringBuilder(Texts.BANNER);
    var expected = new ArrayList<List<Frame>>();
    for (List<Integer> lines : stacks) {
      List<Frame> stack = lines.stream().map(n -> new Frame("a.B", "c", "B.java:" + n)).toList();
      expected.add(stack);
      text.append("\"t\" #").append(expected.size()).append(" prio=5 tid=0x1 nid=0x1\n");
      stack.forEach(frame -> text.append("\tat ").append(frame).append('\n'));
    }
    var trickle = Texts.trickle(text.toString().replace("\n", crlf ? "\r\n" : "\n"), chunk);

    assertThat(new DumpParser().parse(trickle).get(0).threads())
        .extracting(JvmThread::stack)
        .isEqualTo(expected);
  }

  @Property(seed = SEED, tries = 1000)
  void aCutLosesOnlyTheLastThreadAndIsMarked(@ForAll("cuts") int cut) {
    ThreadDump dump = Texts.only(DUMP.substring(0, cut));
    List<JvmThread> whole = dump.threads().subList(0, dump.threads().size() - 1);
    assertThat(whole).isEqualTo(Texts.only(DUMP).threads().subList(0, whole.size()));
    assertThat(dump.truncated()).isTrue();
  }

  @Property(seed = SEED, tries = 1000)
  void damagedInputIsReadOrRefusedButNeverCrashes(@ForAll("damaged") String text)
      throws IOException {
    try {
      List<ThreadDump> dumps =
          new DumpParser().parse(new ByteArrayInputStream(text.getBytes(UTF_8)));
      assertThat(dumps).isNotEmpty().noneMatch(dump -> dump.threads().isEmpty());
    } catch (UnusableInputException refused) {
      assertThat(refused).hasMessageContaining("no thread dump");
    }
  }

  @Provide
  Arbitrary<String> names() {
    return Arbitraries.of(
            "a", "é", "線", " ", "\"", "\n", "#1", " prio=5", "\\", "{", "}", ":", "at ", "- ",
            "#011", "<b>", "'", "\t", " Id=1")
        .list()
        .ofMaxSize(6)
        .map(pieces -> String.join("", pieces))
        // A line that starts or ends as a header does is one, whoever wrote it.
        .filter(name -> !name.matches("(?s).*\n(\\s|#011)*(#1 )?\".*"))
        .filter(name -> !name.matches("(?s).*\"( #1| prio=5).*\n.*"));
  }

  @Provide
  Arbitrary<Integer> cuts() {
    return Arbitraries.integers().between(DUMP.indexOf("RUNNABLE"), DUMP.indexOf("\"VM Thread"));
  }

  @Provide
  Arbitrary<String> damaged() {
    String all =
        DUMP
            + FormatsTest.FORCED
            + FormatsTest.JAVACORE
            + String.join("", FormatsTest.threadInfos());
    Arbitrary<String> piece =
        Arbitraries.randomValue(
            random -> {
              int from = random.nextInt(all.length());
              int size = List.of(1, 3, 9, 40, 200, 900).get(random.nextInt(6));
              return all.substring(from, Math.min(all.length(), from + size));
            });
    return Arbitraries.oneOf(piece, Arbitraries.of("\n", "\"", "{"))
        .list()
        .ofMaxSize(30)
        .map(pieces -> String.join("", pieces));
  }
}
