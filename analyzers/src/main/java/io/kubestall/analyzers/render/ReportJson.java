package io.kubestall.analyzers.render;

import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.JvmReport;
import io.kubestall.analyzers.report.Peer;
import io.kubestall.analyzers.report.Report;
import io.kubestall.recording.MissingEvidence;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A report as JSON. The records here are the published shape: fields may only be added. */
public final class ReportJson {
  private record Root(
      String verdict,
      @Nullable String cause,
      @Nullable String fingerprint,
      String summary,
      List<Record> jvms) {}

  private record Jvm(
      @Nullable Long pid,
      String name,
      String verdict,
      @Nullable String cause,
      String summary,
      List<JvmReport.Dump> dumps,
      List<Record> findings,
      List<MissingEvidence> missingEvidence,
      boolean partial) {}

  private record Found(
      String kind,
      String severity,
      String summary,
      List<String> culprits,
      int affectedThreads,
      @Nullable String location,
      String remedy,
      List<String> evidence,
      @Nullable Peer peer,
      @Nullable String waited) {}

  private ReportJson() {}

  public static String of(Report report) {
    return Json.indented(fields(report));
  }

  /** The top-level fields, for a document that adds its own. */
  public static Map<String, @Nullable Object> fields(Report report) {
    return Json.fields(
        new Root(
            report.verdict().label(),
            kind(report.cause()),
            report.fingerprint().orElse(null),
            report.summary(),
            report.jvms().stream().map(ReportJson::jvm).toList()));
  }

  /** One JVM, for a document that adds to it. */
  public static Record jvm(JvmReport jvm) {
    return new Jvm(
        jvm.pid(),
        jvm.name(),
        jvm.verdict().label(),
        kind(jvm.cause()),
        jvm.summary(),
        jvm.dumps(),
        jvm.findings().stream().map(ReportJson::finding).toList(),
        jvm.missingEvidence(),
        jvm.partial());
  }

  /** One finding, for a document of another shape. */
  public static Record finding(Finding finding) {
    return new Found(
        finding.kind().label(),
        finding.severity().label(),
        finding.summary(),
        finding.culprits(),
        finding.affectedThreads(),
        finding.location(),
        finding.remedy(),
        finding.evidence(),
        finding.peer(),
        waited(finding));
  }

  /** The age of a finding's oldest wait in whole seconds, as in {@code 1m23s}, if it is known. */
  public static @Nullable String waited(Finding finding) {
    Duration waited = finding.waited();
    return waited == null ? null : Quantities.wire(waited.truncatedTo(ChronoUnit.SECONDS));
  }

  private static @Nullable String kind(Optional<Finding> cause) {
    return cause.isPresent() ? cause.get().kind().label() : null;
  }
}
