package io.kubestall.operator.policy;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThroughputTest {
  @Test
  void aRateNeedsAWholeWindowAndStartsOverWhenTheCounterDoes() {
    var rate = new Rate(Duration.ofSeconds(10));

    assertThat(rate.add(Instant.ofEpochSecond(0), 100)).isEmpty();
    assertThat(rate.add(Instant.ofEpochSecond(5), 150)).isEmpty();
    assertThat(rate.add(Instant.ofEpochSecond(10), 200)).contains(10.0);
    assertThat(rate.add(Instant.ofEpochSecond(15), 200)).contains(5.0);
    assertThat(rate.add(Instant.ofEpochSecond(20), 3)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "orders_total 7|7",
        "orders_total{} 1.5e3 1700000000|1500",
        "orders_total{a=\"}\",} 2.0|2",
        "orders_total_created 7|",
        "# TYPE orders_total counter|",
        "orders_total NaN|",
        "orders_total|"
      })
  void readsOnlyTheSeriesOfTheMetric(String line, Double value) {
    assertThat(Exposition.value(line, "orders_total", Map.of()))
        .isEqualTo(Optional.ofNullable(value));
  }

  @Property(seed = "1", tries = 300)
  void aLabelMayHoldAnyText(@ForAll String text, @ForAll @IntRange(min = 0) int value) {
    String escaped = text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n");
    String line = "m{other=\"x\",label=\"" + escaped + "\"} " + value;

    assertThat(Exposition.value(line, "m", Map.of("label", text))).contains((double) value);
    assertThat(Exposition.value(line, "m", Map.of("label", text + "x"))).isEmpty();
  }
}
