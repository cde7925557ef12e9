package io.kubestall.explain;

import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;

/** When a request that got no answer is sent again. */
final class Retries {
  static final int ATTEMPTS = 3;
  private static final Duration FIRST_PAUSE = Duration.ofMillis(500);

  private Retries() {}

  static boolean isTransient(int status) {
    return status == 408 || status == 429 || (status >= 500 && status != 501);
  }

  /** What Retry-After asks for, in seconds or as a date; else a pause that doubles. */
  static Duration pause(int attempt, String retryAfter, Instant now) {
    if (retryAfter.matches("\\d{1,9}")) {
      return Duration.ofSeconds(Long.parseLong(retryAfter));
    }
    try {
      Instant then =
          ZonedDateTime.parse(retryAfter, DateTimeFormatter.RFC_1123_DATE_TIME).toInstant();
      return then.isAfter(now) ? Duration.between(now, then) : Duration.ZERO;
    } catch (DateTimeParseException e) {
      return FIRST_PAUSE.multipliedBy(1L << (attempt - 1));
    }
  }
}
