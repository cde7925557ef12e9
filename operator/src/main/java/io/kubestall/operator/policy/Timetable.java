package io.kubestall.operator.policy;

import com.cronutils.model.CronType;
import com.cronutils.model.definition.CronDefinitionBuilder;
import com.cronutils.model.time.ExecutionTime;
import com.cronutils.parser.CronParser;
import io.kubestall.api.Triggers;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** The times of a policy's schedule. */
final class Timetable {
  /** A time that was missed by more than this, while no operator ran, is skipped. */
  private static final Duration CATCH_UP = Duration.ofMinutes(5);

  private final ExecutionTime times;
  private final ZoneId zone;

  /** Throws an IllegalArgumentException or a DateTimeException that says what is wrong with it. */
  Timetable(Triggers.Schedule schedule) {
    times =
        ExecutionTime.forCron(
            new CronParser(CronDefinitionBuilder.instanceDefinitionFor(CronType.UNIX))
                .parse(schedule.cron())
                .validate());
    zone = ZoneId.of(schedule.timeZone());
  }

  /** The latest time that has come since {@code handled}. */
  Optional<Instant> due(Instant handled, Instant now) {
    Instant latest = null;
    Optional<Instant> time = next(Collections.max(List.of(handled, now.minus(CATCH_UP))));
    for (; time.isPresent() && !time.get().isAfter(now); time = next(time.get())) {
      latest = time.get();
    }
    return Optional.ofNullable(latest);
  }

  Optional<Instant> next(Instant after) {
    return times
        .nextExecution(after.truncatedTo(ChronoUnit.SECONDS).atZone(zone))
        .map(ZonedDateTime::toInstant);
  }
}
