package io.kubestall.cli.shell;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.NumericChars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine.TypeConversionException;

class ConvertersTest {
  @ParameterizedTest
  @CsvSource({"500ms, 500", "1.5s, 1500", "'0,5', 500", "2 M, 120000", "3, 3000"})
  void readsTimesAsPeopleTypeThem(String text, long millis) {
    assertThat(new Converters.ToDuration().convert(text)).hasMillis(millis);
  }

  @Property(seed = "4", tries = 500)
  void givesAPositiveTimeOrQuotesTheProblem(
      @ForAll @NumericChars @Chars({'.', ',', '-', 'm', 's', 'h'}) @StringLength(max = 8)
          String text) {
    try {
      assertThat(new Converters.ToDuration().convert(text)).isPositive();
    } catch (TypeConversionException e) {
      assertThat(e).hasMessageContaining("time");
    }
  }
}
