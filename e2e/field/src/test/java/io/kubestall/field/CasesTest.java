package io.kubestall.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class CasesTest {
  @Test
  void everyProgramHasOneRowInTheTable() throws IOException {
    assertThat(FieldCase.all())
        .extracting(FieldCase::name)
        .containsExactlyInAnyOrder(FieldCase.MODULE.resolve("cases").toFile().list());
  }

  @Test
  void aMisspeltNameIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FieldCase.named("file-lock file-lok"))
        .withMessage("cases.tsv has no case named file-lok");
  }
}
