package io.kubestall.cli.targets;

import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.analyzers.Analysis;
import java.util.List;
import org.junit.jupiter.api.Test;

class RehearsalTest {
  @Test
  void theToyReachesTheWordsForAFinding() {
    assertThat(Analysis.analyze(List.of(Rehearsal.toy())).summary())
        .startsWith("busy is burning CPU");
  }
}
