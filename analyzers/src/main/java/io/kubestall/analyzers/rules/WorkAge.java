package io.kubestall.analyzers.rules;

import io.kubestall.analyzers.threads.Sighting;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads when a thread began its current work from the thread's name. */
public final class WorkAge {
  private static final Pattern DATE_TIME =
      Pattern.compile(
          "(?<!\\d)(\\d{4})[-/]?(\\d\\d)[-/]?(\\d\\d)[T _-](\\d\\d):?(\\d\\d):?(\\d\\d)(?:[.,]\\d{1,9})?(Z|[+-]\\d\\d:?\\d\\d)?");
  private static final Pattern DAY_OR_MONTH_FIRST =
      Pattern.compile(
          "(?<!\\d)(\\d\\d?)[/.](\\d\\d?)[/.](\\d{4}),? (\\d\\d?):(\\d\\d)(?::(\\d\\d))?(?![\\d:]| ?[AP]M)");
  private static final Pattern EPOCH =
      Pattern.compile("(?<![\\da-zA-Z])[12]\\d{9}(\\d{3})?(?![\\da-zA-Z])");
  private static final Pattern TIME = Pattern.compile("(?<![\\d:])\\d\\d:\\d\\d:\\d\\d(?![\\d:])");

  /** An older time is more likely an id, or a date that the work is about. */
  private static final Duration OLDEST = Duration.ofDays(7);

  private static final Duration ZONE_STEP = Duration.ofMinutes(30);
  private static final Duration ZONE_SLACK = Duration.ofSeconds(30);
  private static final Duration WIDEST_ZONE = Duration.ofHours(15);
  private static final int DIGITS_OF_A_TIME = 6;
  private static final int DIGITS_OF_AN_EPOCH = 10;

  private WorkAge() {}

  public static Optional<Duration> of(Sighting thread, Inquiry inquiry) {
    String name = thread.thread().name();
    if (!mayHaveStamp(name)) {
      return Optional.empty();
    }
    try {
      return read(name, inquiry).filter(WorkAge::isPlausible);
    } catch (DateTimeException notATime) {
      return Optional.empty();
    }
  }

  private static Optional<Duration> read(String name, Inquiry inquiry) {
    Optional<LocalDateTime> now = Optional.ofNullable(inquiry.now().dump().takenAt());
    Matcher stamp = DATE_TIME.matcher(name);
    if (stamp.find()) {
      var start =
          LocalDateTime.of(
              number(stamp, 1),
              number(stamp, 2),
              number(stamp, 3),
              number(stamp, 4),
              number(stamp, 5),
              number(stamp, 6));
      return stamp.group(7) == null
          ? now.map(time -> Duration.between(start, time))
          : since(start.toInstant(ZoneOffset.of(stamp.group(7))), inquiry);
    }
    Matcher local = DAY_OR_MONTH_FIRST.matcher(name);
    if (local.find()) {
      return now.flatMap(time -> age(local, 1, 2, time).or(() -> age(local, 2, 1, time)));
    }
    Matcher epoch = EPOCH.matcher(name);
    if (epoch.find()) {
      long value = Long.parseLong(epoch.group());
      return since(Instant.ofEpochMilli(epoch.group(1) == null ? value * 1000 : value), inquiry);
    }
    Matcher clock = TIME.matcher(name);
    return clock.find()
        ? now.map(time -> Duration.between(LocalTime.parse(clock.group()), time.toLocalTime()))
        : Optional.empty();
  }

  private static boolean isPlausible(Duration age) {
    return !age.isNegative() && age.compareTo(OLDEST) < 0;
  }

  /**
   * At most one order of day and month is within the last week. A bare minute counts from its end.
   */
  private static Optional<Duration> age(Matcher stamp, int day, int month, LocalDateTime now) {
    try {
      var start =
          LocalDateTime.of(
              number(stamp, 3),
              number(stamp, month),
              number(stamp, day),
              number(stamp, 4),
              number(stamp, 5),
              stamp.group(6) == null ? 59 : number(stamp, 6));
      return Optional.of(Duration.between(start, now)).filter(WorkAge::isPlausible);
    } catch (DateTimeException otherOrder) {
      return Optional.empty();
    }
  }

  /** A dump's time has no zone. A recording's time tells it; without one, it is taken as UTC. */
  private static Optional<Duration> since(Instant start, Inquiry inquiry) {
    LocalDateTime last = inquiry.now().dump().takenAt();
    LocalDateTime first = inquiry.snapshots().get(0).dump().takenAt();
    Optional<Instant> recordedAt = Optional.ofNullable(inquiry.evidence().recordedAt());
    if (last == null || first == null) {
      return recordedAt.map(time -> Duration.between(start, time));
    }
    Duration age = Duration.between(start, last.toInstant(ZoneOffset.UTC));
    if (recordedAt.isPresent()) {
      long minutes =
          Duration.between(recordedAt.get(), first.toInstant(ZoneOffset.UTC)).toMinutes();
      return Optional.of(age.minusMinutes(Math.round(minutes / 15.0) * 15));
    }
    Duration padded = age.plusSeconds(1);
    boolean mayBeZone =
        padded.compareTo(ZONE_STEP) >= 0
            && age.compareTo(WIDEST_ZONE) < 0
            && padded.toSeconds() % ZONE_STEP.toSeconds() < ZONE_SLACK.toSeconds();
    return mayBeZone ? Optional.empty() : Optional.of(age);
  }

  private static int number(Matcher matcher, int group) {
    return Integer.parseInt(matcher.group(group));
  }

  /** Spares the patterns for names such as pool-12-thread-3456. */
  private static boolean mayHaveStamp(String name) {
    int digits = 0;
    for (int i = 0; i < name.length(); i++) {
      char next = name.charAt(i);
      digits += next >= '0' && next <= '9' ? 1 : 0;
    }
    return digits >= DIGITS_OF_AN_EPOCH || (digits >= DIGITS_OF_A_TIME && name.indexOf(':') >= 0);
  }
}
