package io.kubestall.analyzers.render;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.JvmReport;
import io.kubestall.analyzers.report.Peer;
import io.kubestall.analyzers.report.Report;
import io.kubestall.analyzers.report.Severity;
import java.io.IOException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

class RenderersTest {
  @Provide
  Arbitrary<String> names() {
    return Arbitraries.strings()
        .withChars("ab \"\\&<\n\r\t\033\0\u009b\u00e9\u4e2d")
        .withChars((char) 0x202e, (char) 0x2066, (char) 0x2028)
        .ofMaxLength(120);
  }

  @Example
  void putsTheVerdictFirstThenTheEvidenceAndTheRemedy() {
    assertThat(text(deadlock("transfer-1"), 44))
        .isEqualTo(
            """
            Stalled (Deadlock): transfer-1 waits for a
              lock that is never given back
              shop.Main (pid 7), 1 dump, 12 threads

              Culprit   transfer-1
              Location  Ledger.move(Ledger.java:42)
              Evidence  - transfer-1 is blocked
              Remedy    Take the locks in one order
                        everywhere.
            """);
  }

  @Example
  void saysTwoLinesOfAHealthyJvm() {
    assertThat(text(report(List.of()), 80))
        .isEqualTo("Healthy: No stall among 12 threads in 1 dump\n  shop.Main (pid 7)\n");
  }

  @Example
  void keepsThePublishedJsonShape() {
    String json =
        """
        {"verdict":"Stalled","cause":"Deadlock","fingerprint":"4cf4e928377ba3f8",\
        "summary":"SUM","jvms":[{"pid":7,\
        "name":"shop.Main","verdict":"Stalled","cause":"Deadlock","summary":"SUM",\
        "dumps":[{"takenAt":"2026-03-01T10:00:00","threadCount":12,"truncated":false}],\
        "findings":[{"kind":"Deadlock","severity":"Critical","summary":"SUM","culprits":["t"],\
        "affectedThreads":3,"location":"Ledger.move(Ledger.java:42)",\
        "remedy":"Take the locks in one order everywhere.","evidence":["t is blocked"]}],\
        "missingEvidence":[],"partial":false}]}
        """;
    assertThat(Json.compact(ReportJson.fields(deadlock("t"))))
        .isEqualTo(json.replace("SUM", deadlock("t").summary()));
  }

  @Example
  void namesThePeerAndTheAgeOfTheWait() {
    Report report =
        report(
            List.of(
                new Finding(
                    FindingKind.STUCK_IO,
                    Severity.CRITICAL,
                    "No answer",
                    List.of(),
                    0,
                    null,
                    "Set a deadline.",
                    List.of(),
                    new Peer("[fd00::7]:80"),
                    Duration.ofMillis(83_900))));

    assertThat(text(report, 80))
        .contains("  Peer      [fd00::7]:80\n  Waited    at least 83.9 s\n");
    assertThat(Json.compact(ReportJson.fields(report)))
        .contains("\"peer\":{\"address\":\"[fd00::7]:80\"},\"waited\":\"1m23s\"");
  }

  @Property(tries = 200, seed = "1")
  void noNameAddsALineOrAControlToText(@ForAll("names") String name) {
    String text = text(deadlock(name), Page.UNLIMITED);
    assertThat(text.lines()).hasSize(7).allMatch(line -> line.matches("[ -~\u00e9\u4e2d]*"));
  }

  @Property(tries = 200, seed = "2")
  void jsonIsAsciiAndGivesEveryNameBack(@ForAll("names") String name) throws IOException {
    String json = Json.indented(List.of(name));
    assertThat(json).matches("[ -~\n]*");
    try (JsonParser parser = new JsonFactory().createParser(json)) {
      parser.nextToken();
      assertThat(parser.nextTextValue()).isEqualTo(name);
    }
  }

  @Property(tries = 300, seed = "5")
  void jsonWritesTimesInTheirIsoForm(
      @ForAll @IntRange(max = 1_000_000) int seconds,
      @ForAll @IntRange(max = 999_999_999) int nanos) {
    LocalDateTime time = LocalDateTime.ofEpochSecond(30L * seconds, nanos, ZoneOffset.UTC);
    assertThat(Json.compact(time))
        .isEqualTo("\"" + DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time) + "\"\n");
  }

  @Example
  void jsonIndentsWhatHasMembersAndQuotesWhatIsNoNumber() {
    assertThat(
            Json.indented(Map.of("a", Arrays.asList(List.of(), Map.of(), 1.5, Double.NaN, null))))
        .isEqualTo(
            """
            {
              "a": [
                [],
                {},
                1.5,
                "NaN",
                null
              ]
            }
            """);
  }

  @Property(tries = 200, seed = "3")
  void noNameLeavesItsGraphvizLabel(@ForAll("names") String name) {
    var dot = new Dot();
    dot.node(1, List.of(name), false);
    assertThat(dot.toString().lines().toList().get(3))
        .matches(" +t0_1 \\[label=\"(?:[^\"\\\\]|\\\\[\"\\\\])*+\"];");
  }

  @Property(tries = 200, seed = "4")
  void tablesFitTheirPageAndKeepTheirNumbers(
      @ForAll("names") String name, @ForAll @IntRange(min = 45, max = 120) int width) {
    var table = new Table("THREAD", "AT", ">CPU");
    table.row(name, name + name, 1234567);
    var page = new Page(width, false);
    page.table(table);
    assertThat(page.lines()).allMatch(line -> Printable.columns(line) <= width);
    assertThat(page.lines().get(1)).endsWith("  1234567");
    assertThat(Printable.columns(page.lines().get(0)))
        .isEqualTo(Printable.columns(page.lines().get(1)));
  }

  @Example
  void writesQuantitiesWithUnits() {
    assertThat(Quantities.bytes(1023)).isEqualTo("1023 B");
    assertThat(Quantities.bytes(-1536)).isEqualTo("-1.5 KiB");
    assertThat(Quantities.duration(Duration.ofMillis(1960))).isEqualTo("2.0 s");
  }

  private static String text(Report report, int width) {
    var page = new Page(width, false);
    ReportText.write(report, false, page);
    return page.toString();
  }

  private static Report deadlock(String thread) {
    return report(
        List.of(
            new Finding(
                FindingKind.DEADLOCK,
                Severity.CRITICAL,
                thread + " waits for a lock that is never given back",
                List.of(thread),
                3,
                "Ledger.move(Ledger.java:42)",
                "Take the locks in one order everywhere.",
                List.of(thread + " is blocked"))));
  }

  private static Report report(List<Finding> findings) {
    var dump = new JvmReport.Dump(LocalDateTime.of(2026, 3, 1, 10, 0), 12, false);
    return new Report(
        List.of(new JvmReport(7L, "shop.Main", List.of(dump), findings, List.of(), false)));
  }
}
