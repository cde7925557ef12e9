package io.kubestall.jvmtests;

import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.analyzers.Analysis;
import io.kubestall.analyzers.JvmAge;
import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.evidence.Sample;
import io.kubestall.analyzers.evidence.Samples;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.scenarios.Idle;
import io.kubestall.testkit.ChildJvm;
import io.kubestall.testkit.Jdk;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Judges a real JVM's properties as if they had been recorded months after its release. */
final class OutdatedJvmTest {
  private static String properties;

  @BeforeAll
  static void readProperties() {
    try (ChildJvm jvm = ChildJvm.ready(Jdk.current(), List.of(), Idle.class)) {
      properties = jvm.jcmd("VM.system_properties");
    }
  }

  @ParameterizedTest
  @CsvSource({"3, false, false", "5, true, false", "13, true, true"})
  void hintsAfterFourMonthsAndFailsAfterAYear(int months, boolean hinted, boolean overAYear) {
    LocalDate day = LocalDate.parse(System.getProperty("java.version.date")).plusMonths(months);
    Samples samples =
        type ->
            type.equals("system-properties") ? List.of(new Sample(null, properties)) : List.of();
    Instant recordedAt = day.atStartOfDay(ZoneOffset.UTC).toInstant();
    var jvm =
        new JvmEvidence(
            null, "Idle", recordedAt, List.of(), samples, Samples.NONE, List.of(), false);

    assertThat(Analysis.analyze(List.of(jvm)).jvms().get(0).findings())
        .filteredOn(finding -> finding.kind() == FindingKind.OUTDATED_JVM)
        .map(Finding::severity)
        .isEqualTo(hinted ? List.of(Severity.INFO) : List.of());
    assertThat(JvmAge.of(jvm).orElseThrow().isOverAYearOld()).isEqualTo(overAYear);
  }
}
