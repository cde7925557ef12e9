package io.kubestall.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DurationsTest {
  @ParameterizedTest
  @CsvSource({"2s,PT2S", "1500ms,PT1.5S", "1m30s,PT90S", "1.5h,PT90M", "1m1ms,PT60.001S"})
  void readsWhatKubernetesWrites(String text, Duration expected) {
    assertThat(Durations.parse(text)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "5", "-1s", "1d", "1 s", "PT1S"})
  void namesTheTextThatIsNoDuration(String text) {
    assertThatThrownBy(() -> Durations.parse(text))
        .hasMessageStartingWith("'" + text + "' is not a duration");
  }

  @Property(seed = "1", tries = 200)
  void addsUpItsParts(
      @ForAll @IntRange(max = 999_999) int hours,
      @ForAll @IntRange(max = 999) int minutes,
      @ForAll @IntRange(max = 999_999) int millis) {
    assertThat(Durations.parse(hours + "h" + minutes + "m" + millis + "ms"))
        .isEqualTo(Duration.ofHours(hours).plusMinutes(minutes).plusMillis(millis));
  }

  @Property(seed = "2", tries = 2000)
  void readsExactlyWhatTheSchemaAccepts(
      @ForAll @Chars({'0', '9', '.', 'm', 's', 'h'}) @StringLength(max = 6) String text) {
    if (text.matches(Durations.PATTERN)) {
      assertThat(Durations.parse(text)).isGreaterThanOrEqualTo(Duration.ZERO);
    } else {
      assertThatThrownBy(() -> Durations.parse(text)).isInstanceOf(IllegalArgumentException.class);
    }
  }
}
