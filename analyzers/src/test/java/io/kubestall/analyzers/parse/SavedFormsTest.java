package io.kubestall.analyzers.parse;

import static io.kubestall.analyzers.parse.Texts.DUMP;
import static io.kubestall.analyzers.parse.Texts.eachLine;
import static io.kubestall.analyzers.parse.Texts.only;
import static io.kubestall.analyzers.parse.Texts.parse;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import io.kubestall.analyzers.dump.JvmThread;
import io.kubestall.analyzers.dump.ThreadDump;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SavedFormsTest {
  private static final ThreadDump EXPECTED = only(DUMP);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[info] ",
        "2026-03-01T10:00:00.%dZ ",
        "2026-03-01T10:00:00.%d+01:00 stdout F ",
        "[pod/shop-7d9f/app] ",
        "[pod/shop-7d9f/app] 2026-03-01T10:00:00.%dZ ",
        "Mar  1 10:00:00 node-1 java[%d]: ",
        "shop-1  | ",
        "\033[36mshop-1  |\033[0m ",
        "INFO   | jvm 1    | 2026/03/01 10:00:00 | ",
        "10:00:00,%d INFO  [stdout] (default task-1) ",
        "catalina.out:%d:",
        "   %d\t",
        "> ",
        "    "
      })
  void readsThroughAPrefixOnEachLine(String prefix) {
    var number = new AtomicInteger(95);
    String log = eachLine(DUMP, line -> prefix.replace("%d", "" + number.incrementAndGet()) + line);
    assertThat(only(log)).isEqualTo(EXPECTED);
    assertThat(only(eachLine(log, String::stripTrailing))).isEqualTo(EXPECTED);
    String withoutBanner = String.join("\n", log.lines().skip(3).toList());
    assertThat(only(withoutBanner).threads()).isEqualTo(EXPECTED.threads());
  }

  static Stream<Named<String>> rewritten() {
    return Map.ofEntries(
            Map.entry("CRLF", DUMP.replace("\n", "\r\n")),
            Map.entry("CR", DUMP.replace("\n", "\r")),
            Map.entry("double spaced", DUMP.replace("\n", "\n\n")),
            Map.entry("no blank lines", DUMP.replace("\n\n", "\n")),
            Map.entry(
                "no line breaks",
                DUMP.substring(20)
                    .replace("\n", " ")
                    .transform(rest -> DUMP.substring(0, 20) + rest)),
            Map.entry("no indents", eachLine(DUMP, String::strip)),
            Map.entry("no-break spaces", DUMP.replace("\t", "\u00a0\u00a0")),
            Map.entry("decimal commas", DUMP.replaceAll("(=\\d+)\\.", "$1,")),
            Map.entry("syslog", eachLine(DUMP, l -> "Mar 1 n java: " + l.replace("\t", "#011"))),
            Map.entry("one syslog line", "Mar 1 n java: " + fold(DUMP)),
            Map.entry("Docker", eachLine(DUMP, line -> record("log", line + "\n"))),
            Map.entry("journald", eachLine(DUMP, line -> record("MESSAGE", line))),
            Map.entry("one JSON record", "10:00:01 " + record("message", DUMP)),
            Map.entry("an unknown JSON field", record("dump", "\n" + DUMP)),
            Map.entry("two JSON records deep", record("log", record("msg", DUMP) + "\n")),
            Map.entry("a prefix on the banner only", DUMP.replace("Full", "WARN Dumper - Full")),
            Map.entry("inside a log", "starting\n\"odd\nFull thread dump asked\n" + DUMP + "bye"),
            Map.entry("output in a stack", DUMP.replace("\tat shop.C", "INFO sold\n\tat shop.C")),
            Map.entry(
                "an exception between threads",
                DUMP.replace("\"audit", "java.io.IOException: no\n\tat a.B.c(B.java:1)\n\"audit")),
            Map.entry(
                "an exception in a stack",
                DUMP.replace(
                    "\t- locked <0x000000a2",
                    "a.BadException\n\tat a.B.c(B.java:1)\n\t- locked <0x000000a2")),
            Map.entry(
                "after a logged thread", "\"slow\" Id=7 RUNNABLE\n\tat a.B.c(B.java:1)\n\n" + DUMP))
        .entrySet()
        .stream()
        .map(form -> Named.of(form.getKey(), form.getValue()));
  }

  @ParameterizedTest
  @MethodSource("rewritten")
  void readsTheSameDumpHoweverItWasWritten(String text) {
    assertThat(only(text)).isEqualTo(EXPECTED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void readsUnicodeWithAByteOrderMark(String charset) {
    assertThat(parse(("\uFEFF" + DUMP).getBytes(Charset.forName(charset))))
        .containsExactly(EXPECTED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE", "windows-1252"})
  void readsUnmarkedEncodings(String charset) {
    assertThat(parse(DUMP.getBytes(Charset.forName(charset)))).containsExactly(EXPECTED);
  }

  @Test
  void readsEmojiAsHotSpotEncodesThem() {
    byte[] bytes = DUMP.replace("audit", "🧾").getBytes(Charset.forName("CESU-8"));
    assertThat(parse(bytes).get(0).threads()).extracting(JvmThread::name).contains("🧾");
  }

  @Test
  void readsEveryMemberOfAGzipFile() throws IOException {
    var joined = new ByteArrayOutputStream();
    joined.write(Texts.gzip(DUMP.getBytes(UTF_8), 1));
    joined.write(Texts.gzip(DUMP.getBytes(UTF_8), 1));
    assertThat(parse(joined.toByteArray())).containsExactly(EXPECTED, EXPECTED);
  }

  @Test
  void keepsWhatArrivedOfACutGzipFile() throws IOException {
    byte[] packed = Texts.gzip(DUMP.getBytes(UTF_8), 1);
    ThreadDump dump = parse(Arrays.copyOf(packed, packed.length * 3 / 4)).get(0);
    assertThat(dump.truncated()).isTrue();
    assertThat(dump.threads().get(0)).isEqualTo(EXPECTED.threads().get(0));
  }

  @Test
  void aCutDumpNoLongerVouchesForLockOwners() {
    ThreadDump cut = only(DUMP.substring(0, DUMP.indexOf("\"audit")));
    assertThat(EXPECTED.listsLockOwners()).isTrue();
    assertThat(cut.truncated()).isTrue();
    assertThat(cut.listsLockOwners()).isFalse();
  }

  @Test
  void tellsDumpsApartWithoutBanners() {
    String threads = DUMP.substring(Texts.BANNER.length(), DUMP.indexOf("JNI"));
    assertThat(parse(threads + threads)).hasSize(2);
  }

  @Test
  void passesOverAnotherPodsOutput() {
    String log = eachLine(DUMP, l -> "[pod/a/app] " + l + "\n[pod/b/app] \tat b.B.c(B.java:1)");
    assertThat(only(log).threads()).isEqualTo(EXPECTED.threads());
  }

  private static String fold(String text) {
    return text.replace("\t", "#011").replace("\n", "#012");
  }

  private static String record(String field, String text) {
    String quoted = new String(JsonStringEncoder.getInstance().quoteAsString(text));
    return "{\"stream\":\"stdout\",\"" + field + "\":\"" + quoted + "\",\"tags\":{\"a\":1}}";
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\n"})
  void readsJsonInALegacyCodePage(String lineBreak) {
    String json =
        "{\"threads\":["
            + lineBreak
            + "{\"threadName\":\"Zo\u00eb\",\"stackTrace\":[]}"
            + lineBreak
            + "]}";

    ThreadDump dump = Texts.parse(json.getBytes(ISO_8859_1)).get(0);

    assertThat(dump.threads()).map(JvmThread::name).containsExactly("Zo\u00eb");
    assertThat(dump.truncated()).isFalse();
  }

  @Test
  void readsABannerPastedFromAWebPage() {
    assertThat(only(DUMP.replace("Full thread dump", "Full\u00a0thread\u00a0dump")))
        .isEqualTo(EXPECTED);
  }

  @Test
  void readsABareNameWithSpacesAfterIt() {
    assertThat(
            only("\"Finalizer\"  \n   java.lang.Thread.State: WAITING\n\tat a.B.c(B.java:1)\n")
                .threads())
        .map(JvmThread::name)
        .containsExactly("Finalizer");
  }
}
