package io.kubestall.sidecar.process;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StatTest {
  private static final String REST = ") S 1 7 7 0 -1 4194560 9 0 0 0 120 30 5 5 20 0 19 0\n";

  @Property(tries = 200, seed = "5")
  void readsPastAnyThreadName(@ForAll String name) {
    assertThat(Stat.parse("7 (" + name + ") R 1 (" + REST))
        .contains(new Stat(name + ") R 1 (", 'S', 1, 1_500_000_000));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "7 (java", "7 )java(", "7 (java) S 1 7"})
  void takesACutLineForNone(String line) {
    assertThat(Stat.parse(line)).isEmpty();
  }
}
