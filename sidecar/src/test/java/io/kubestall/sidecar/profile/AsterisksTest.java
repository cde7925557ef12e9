package io.kubestall.sidecar.profile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

final class AsterisksTest {
  @Property(tries = 60, seed = "6")
  void coversASecretWhereverABlockEnds(
      @ForAll @IntRange(min = 65_510, max = 65_560) int offset,
      @ForAll @IntRange(max = 30) int tail)
      throws IOException {
    String before = "h".repeat(offset);
    String after = "x".repeat(tail);

    assertThat(copy((before + "hunter22" + after).getBytes(UTF_8), "hunter22", "another secret"))
        .isEqualTo((before + "********" + after).getBytes(UTF_8));
  }

  @Test
  void coversSecretsThatOverlap() throws IOException {
    assertThat(copy("<abcdefghij>".getBytes(UTF_8), "abcdef", "efghij"))
        .asString()
        .isEqualTo("<**********>");
  }

  @Test
  void keepsTheWidthOfEachCharInAJavaEvent() throws IOException {
    byte[] varints = {'p', (byte) 0xe4, 1, 's'};

    assertThat(copy(varints, "p\u00e4s")).containsExactly('*', '*' | 0x80, 0, '*');
  }

  private static byte[] copy(byte[] file, String... secrets) throws IOException {
    var out = new ByteArrayOutputStream();
    new Asterisks(List.of(secrets)).copy(new ByteArrayInputStream(file), out);
    return out.toByteArray();
  }
}
