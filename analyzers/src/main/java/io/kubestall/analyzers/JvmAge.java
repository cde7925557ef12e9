package io.kubestall.analyzers;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.evidence.Sample;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.Severity;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How old a JVM's release was when the evidence was recorded.
 *
 * @param released its {@code java.version.date}, which JDK 10 and later have
 */
public record JvmAge(String version, LocalDate released, LocalDate judgedOn) {
  private static final int HINT_MONTHS = 4;

  /** Empty where the properties or the time of recording are missing. */
  public static Optional<JvmAge> of(JvmEvidence jvm) {
    Instant recordedAt = jvm.recordedAt();
    List<Sample> samples = jvm.samples().of("system-properties");
    if (recordedAt == null || samples.isEmpty()) {
      return Optional.empty();
    }
    String text = samples.get(0).text();
    try {
      return property(text, "java.version.date")
          .map(
              date ->
                  new JvmAge(
                      property(text, "java.version").orElse("of unknown version"),
                      LocalDate.parse(date),
                      LocalDate.ofInstant(recordedAt, ZoneOffset.UTC)));
    } catch (DateTimeException notADate) {
      return Optional.empty();
    }
  }

  public long months() {
    return ChronoUnit.MONTHS.between(released, judgedOn);
  }

  /** Whether at least one quarterly update has come out since. */
  public boolean missesUpdates() {
    return released.plusMonths(HINT_MONTHS).isBefore(judgedOn);
  }

  /** What exit code 10 stands for. */
  public boolean isOverAYearOld() {
    return released.plusYears(1).isBefore(judgedOn);
  }

  /** Whether the JVM is known to be that old. */
  public static boolean isOverAYearOld(JvmEvidence jvm) {
    return of(jvm).filter(age -> age.isOverAYearOld()).isPresent();
  }

  Optional<Finding> finding() {
    if (!missesUpdates()) {
      return Optional.empty();
    }
    return Optional.of(
        new Finding(
            FindingKind.OUTDATED_JVM,
            Severity.INFO,
            "Java "
                + version
                + " is "
                + months()
                + " months old and "
                + (isOverAYearOld()
                    ? "lacks over a year of security fixes"
                    : "has probably been updated since"),
            List.of(),
            0,
            null,
            "Move to the latest update of this Java release; one comes out every quarter.",
            List.of("java.version.date is " + released + "; recorded on " + judgedOn)));
  }

  private static Optional<String> property(String text, String name) {
    Matcher line = Pattern.compile("(?m)^" + Pattern.quote(name) + "=(\\S{1,40})").matcher(text);
    return line.find() ? Optional.of(line.group(1)) : Optional.empty();
  }
}
