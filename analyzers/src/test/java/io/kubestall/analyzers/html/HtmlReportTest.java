package io.kubestall.analyzers.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import io.kubestall.analyzers.Analysis;
import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.evidence.Sample;
import io.kubestall.analyzers.libraries.Libraries;
import io.kubestall.recording.Layout;
import io.kubestall.recording.MissingEvidence;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HtmlReportTest {
  private static final String DATA = "<script id=\"data\" type=\"application/json\">";

  @Property(tries = 100, seed = "6")
  void anyNameComesBackFromTheDataAndAddsNoTag(
      @ForAll String text,
      @ForAll @Chars({'<', '/', '!', '-', '\\', '"', '{', '}', '$', '\ud800'}) String markup)
      throws IOException {
    String name = markup + "</script><!--" + text;
    String page =
        page(
            Pages.evidence(
                name, List.of(), Map.of(), new MissingEvidence("Dump", "Why", name, name)));
    String plain = page(Pages.evidence("plain", List.of(), Map.of()));

    assertThat(page.chars().filter(c -> c == '<').count())
        .isEqualTo(plain.chars().filter(c -> c == '<').count());
    try (JsonParser data =
        new JsonFactory().createParser(page.substring(page.indexOf(DATA) + DATA.length()))) {
      while (!"name".equals(data.currentName())) {
        data.nextToken();
      }
      assertThat(data.nextTextValue()).isEqualTo(name);
    }
  }

  @Test
  void writesEachFrameOnceAndLittleForEachThread() throws IOException {
    String page = page(Pages.waiting(20_000, thread -> thread == 0 ? null : 0));

    assertThat(page.split("org.apache.catalina.core.Valve17", -1).length - 1).isEqualTo(1);
    assertThat(page.length() / 20_000).isLessThan(100);
  }

  @Test
  void givesTheSameBytesForTheSameEvidence() throws IOException {
    assertThat(Pages.of(Pages.waiting(50, thread -> thread ^ 1)))
        .isEqualTo(Pages.of(Pages.waiting(50, thread -> thread ^ 1)));
  }

  @Test
  void leavesTheStreamOpenForTheNextEntryOfAZip() throws IOException {
    List<JvmEvidence> jvms = List.of(Pages.waiting(1, thread -> null));
    var bytes = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry("report.html"));
      HtmlReport.write(Analysis.diagnose(jvms), zip);
      zip.putNextEntry(new ZipEntry("next"));
    }

    try (var zip = new ZipInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      zip.getNextEntry();
      assertThat(new String(zip.readAllBytes(), UTF_8)).endsWith("</html>\n");
      assertThat(zip.getNextEntry().getName()).isEqualTo("next");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", " \n\n"})
  void mergesTheFormsOfAMethodAndSkipsLinesWithoutACount(String lineEnd) throws IOException {
    String tree =
        tree(
            String.join(
                lineEnd,
                "a/B.run_[j];a/B$$Lambda/0x7f01.get 3",
                "--- header",
                "a/B.run_[i];/lib/libc.so.6 2",
                ""));

    assertThat(tree)
        .contains("\"total\":5", "\"caller\":[-1,0,0]", "\"samples\":[5,3,2]")
        .contains(
            "[\"a.B.run\",\"a.B$$Lambda.get\",\"/lib/libc.so.6\"]",
            "\"at\":[0,0,1],\"values\":[\"APPLICATION\",\"NATIVE\"]");
  }

  @Test
  void shortensOnlyTheLightStacksOfAHugeProfile() throws IOException {
    String light =
        IntStream.range(0, CallTree.MOST_CALLS + 100)
            .mapToObj(i -> "main;rare" + i + " 1\n")
            .collect(Collectors.joining());

    assertThat(tree(light + "main;hot 500"))
        .contains("\"total\":30600", "\"shortened\":102", "[\"main\",\"hot\",\"rare0\",")
        .doesNotContain("rare30099");
  }

  @Property(tries = 200, seed = "6")
  void readsAnyTextAsAProfile(
      @ForAll @Chars({'a', '.', '/', ';', ' ', '1', '0', 'x', '\n', '\r', '_', '[', ']'})
          String text)
      throws IOException {
    assertThat(tree(text + "\nmain;hot 7")).contains("\"hot\"");
  }

  @Test
  void chartsTheShareOfPausesButNotAcrossARestart() {
    List<Sample> counters = List.of(counters(0, 1000), counters(2, 1500), counters(4, 10));

    assertThat(Trends.of(type -> type.equals(Layout.PERF_COUNTERS) ? counters : List.of()))
        .filteredOn(chart -> chart.unit().equals("percent"))
        .flatExtracting(chart -> chart.lines().get(0).points())
        .containsExactly(new Trends.Point(0, 25), new Trends.Point(2, 25));
  }

  @Test
  void chartsTheHeapFromTheLongerSeriesAndKeepsItsLimit() {
    var heap = new Sample(null, "ZHeap used 2M, capacity 4M, max capacity 8M");
    Map<String, List<Sample>> samples =
        Map.of(
            "gc-heap-info",
            List.of(heap),
            Layout.PERF_COUNTERS,
            List.of(counters(0, 0), counters(2, 0)));

    assertThat(Trends.of(type -> samples.getOrDefault(type, List.of())).get(0).lines())
        .contains(
            new Trends.Line(
                "Limit", List.of(new Trends.Point(0, 8 << 20), new Trends.Point(2, 8 << 20))));
  }

  @Property(tries = 100, seed = "6")
  void chartsNothingFromTextThatIsNoSample(@ForAll String text) {
    assertThat(Trends.of(type -> List.of(new Sample(null, text)))).isEmpty();
  }

  private static Sample counters(int second, int pausedMillis) {
    return new Sample(
        Instant.ofEpochSecond(second),
        "sun.os.hrt.frequency=1000\nsun.gc.collector.0.time=" + pausedMillis);
  }

  private static String tree(String stacks) throws IOException {
    var text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      CallTree.of(List.of(new Sample(null, stacks))).write(Libraries.builtIn().catalog(), json);
    }
    return text.toString();
  }

  private static String page(JvmEvidence jvm) throws IOException {
    return new String(Pages.of(jvm), UTF_8);
  }
}
