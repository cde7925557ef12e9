package io.kubestall.analyzers.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.analyzers.report.Verdict;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real dumps in random stacks of the forms in which they reach us. */
class WrappedDumpsTest {
  /** The dumps that are wrapped. */
  enum Real {
    DEADLOCK,
    QUEUE,
    IDLE,
    DROPWIZARD;

    String text() {
      return switch (this) {
        case DEADLOCK -> Tills.Of.DEADLOCK.hotSpot();
        case QUEUE -> Tills.Of.QUEUE.hotSpot() + Tills.Of.QUEUE.again();
        case IDLE -> Tills.Of.IDLE.hotSpot();
        case DROPWIZARD -> Tills.Of.DEADLOCK.dropwizard();
      };
    }
  }

  /** How the file itself is saved. */
  enum Packing {
    PLAIN,
    CRLF,
    UTF_16,
    ZIP,
    TAR_GZ;

    byte[] apply(String text) throws IOException {
      byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
      return switch (this) {
        case PLAIN -> bytes;
        case CRLF -> text.replaceAll("\r?\n", "\r\n").getBytes(StandardCharsets.UTF_8);
        case UTF_16 -> ("\ufeff" + text.replace("\ufeff", "")).getBytes(StandardCharsets.UTF_16LE);
        case ZIP -> Inputs.zip(Map.of("dump", bytes, "notes.txt", new byte[] {'a'}));
        case TAR_GZ -> Inputs.tarGz(Map.of("logs/dump", bytes));
      };
    }
  }

  @Property(seed = "17", tries = 400)
  void anyStackOfFormsGivesTheThreadsOfTheCleanDump(
      @ForAll Real real,
      @ForAll Paste paste,
      @ForAll Pipeline pipeline,
      @ForAll Store store,
      @ForAll boolean newestFirst,
      @ForAll Packing packing)
      throws IOException {
    String log = pipeline.apply(paste.apply(real.text()), "shop-7d9f");
    byte[] file = packing.apply(store.export(Store.lines("shop-7d9f", log), newestFirst));

    assertSameAs(real.text(), Inputs.load(file));
  }

  @Property(seed = "17", tries = 100)
  void aLogMayBePastedAfterItWasWrapped(
      @ForAll Real real,
      @ForAll boolean newestFirst,
      @ForAll @IntRange(max = 3) int prefix,
      @ForAll @IntRange(max = 3) int change) {
    Pipeline pipeline =
        List.of(Pipeline.TIMESTAMPS, Pipeline.KUBECTL, Pipeline.COMPOSE, Pipeline.JOURNAL)
            .get(prefix);
    Paste paste =
        List.of(Paste.SMART_QUOTES, Paste.NO_BREAK_SPACES, Paste.ENTITIES, Paste.CODE_FENCE)
            .get(change);
    String log =
        Store.TEXT.export(Store.lines("", pipeline.apply(real.text(), "shop-1")), newestFirst);

    assertSameAs(real.text(), Inputs.load(paste.apply(log)));
  }

  @ParameterizedTest
  @EnumSource(names = {"CLOUDWATCH_INSIGHTS", "CLOUDWATCH_CSV", "KIBANA_CSV", "LOKI_API"})
  void ordersLinesWithinOneTickOfTheStoresClockByTheirContent(Store store) {
    String dump = Real.QUEUE.text();

    assertSameAs(dump, Inputs.load(store.exportByTicks(Store.lines("shop", dump))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"timestamp,payload\n", "Exported logs\n\ntimestamp,message\n", ""})
  void findsTheMessageInATableThatDoesNotNameIt(String heading) {
    String dump = Real.DEADLOCK.text();
    String rows =
        Inputs.eachLine(dump, line -> "1772359200000,\"" + line.replace("\"", "\"\"") + '"');

    assertThat(Inputs.load(heading + rows).get(0).dumps().get(0).threads())
        .isEqualTo(Inputs.load(dump).get(0).dumps().get(0).threads());
  }

  @Property(seed = "17", tries = 400)
  void aStallThatLosesAnyStretchOfItsTextIsNeverHealthy(
      @ForAll boolean deadlock,
      @ForAll @IntRange(max = 999) int from,
      @ForAll @IntRange(max = 999) int to) {
    String dump = deadlock ? Tills.Of.DEADLOCK.hotSpot() : Tills.Of.QUEUE.hotSpot();
    String rest =
        dump.substring(0, dump.length() * Math.min(from, to) / 999)
            + dump.substring(dump.length() * Math.max(from, to) / 999);
    // With neither its count of threads nor any sign of a cut, a text is a dump of fewer threads.
    Assume.that(rest.contains("_java_thread_list") && rest.contains("elements={"));

    try {
      assertThat(Inputs.judge(rest).verdict()).as(rest).isNotEqualTo(Verdict.HEALTHY);
    } catch (UncheckedIOException refused) {
      assertThat(refused).hasMessageMatching("(?s).*(no thread dump found|out of order).*");
    }
  }

  private static void assertSameAs(String clean, List<JvmEvidence> jvms) {
    JvmEvidence expected = Inputs.load(clean).get(0);
    assertThat(jvms).hasSize(1);
    assertThat(jvms.get(0).missing()).isEmpty();
    assertThat(jvms.get(0).dumps()).isEqualTo(expected.dumps());
  }
}
