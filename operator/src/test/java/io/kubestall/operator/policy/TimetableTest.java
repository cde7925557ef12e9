package io.kubestall.operator.policy;

import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.api.Triggers;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class TimetableTest {
  private final Timetable nightly =
      new Timetable(new Triggers.Schedule("0 3 * * *", "Europe/Berlin"));
  private final Instant three = Instant.parse("2026-07-01T01:00:00Z");

  @Test
  void aTimeIsDueOnceAndInItsOwnZone() {
    assertThat(nightly.due(three.minusSeconds(600), three.minusSeconds(1))).isEmpty();
    assertThat(nightly.due(three.minusSeconds(600), three.plusSeconds(1))).contains(three);
    assertThat(nightly.due(three, three.plusSeconds(2))).isEmpty();
  }

  @Test
  void aTimeThatWasLongMissedIsSkipped() {
    assertThat(nightly.due(three.minusSeconds(600), three.plusSeconds(3600))).isEmpty();
  }
}
