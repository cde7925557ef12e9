package io.kubestall.analyzers.process;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.evidence.Sample;
import io.kubestall.analyzers.render.Quantities;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.analyzers.rules.Inquiry;
import io.kubestall.analyzers.rules.Rule;
import io.kubestall.recording.JsonFields;
import io.kubestall.recording.Layout;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * A JVM that died: Critical while its container is down, a Warning for an hour after, then Info.
 */
final class Crashed implements Rule {
  private static final Duration RECENT = Duration.ofHours(1);
  private static final int LAST_LINES = 3;

  private static final String MEMORY_REMEDY =
      "Raise the memory limit, or lower the heap's share of it. If it grows until it dies, inspect it with spec.memory before then.";
  private static final String FATAL_REMEDY =
      "Read the hs_err log. A native library in the problematic frame is the first suspect; otherwise update the JDK.";

  @Override
  public void examine(Inquiry inquiry) {
    find(inquiry.evidence()).ifPresent(inquiry::report);
  }

  private static Optional<Finding> find(JvmEvidence jvm) {
    if (jvm.recordedAt() == null
        && jvm.dumps().isEmpty()
        && !jvm.samples().of(Layout.CRASH_LOG).isEmpty()) {
      return Optional.of(savedLog(text(jvm.samples().of(Layout.CRASH_LOG))));
    }
    return jvm.surroundings().of(Layout.POD).isEmpty()
        ? crashLog(jvm)
        : container(jvm).or(() -> crashLog(jvm));
  }

  private static Optional<Finding> container(JvmEvidence jvm) {
    JsonFields pod;
    try {
      pod = JsonFields.of(text(jvm.surroundings().of(Layout.POD)));
    } catch (IOException damaged) {
      return Optional.empty();
    }
    OptionalLong exitCode = pod.number("/termination/exitCode");
    if (exitCode.isEmpty()) {
      return Optional.empty();
    }
    boolean down = !pod.text("/running").equals("true");
    boolean oomKilled = pod.text("/termination/reason").equals("OOMKilled");
    String log = text(jvm.surroundings().of(Layout.PREVIOUS_LOG));
    Optional<CrashReport> report = CrashReport.in(log);
    if (!down && !oomKilled && report.isEmpty()) {
      return Optional.empty();
    }
    String limit = pod.text("/limits/memory");
    String how =
        oomKilled
            ? "was killed for running out of memory"
                + (limit.isEmpty() ? "" : " at its limit of " + limit)
            : report
                .map(crash -> "died of " + crash.describe())
                .orElse("exited with code " + exitCode.getAsLong());
    String remedy =
        oomKilled || report.filter(CrashReport::outOfMemory).isPresent()
            ? MEMORY_REMEDY
            : report.isPresent()
                ? FATAL_REMEDY
                : "Read the previous log, which is in the recording.";
    String finishedAt = pod.text("/termination/finishedAt");
    var evidence =
        new ArrayList<>(
            List.of(
                "Exit code "
                    + exitCode.getAsLong()
                    + " at "
                    + finishedAt
                    + ", after "
                    + Quantities.count(pod.number("/restartCount").orElse(0), "restart")));
    List<String> lines = log.lines().filter(line -> !line.isBlank()).toList();
    lines.stream()
        .skip(Math.max(0, lines.size() - LAST_LINES))
        .forEach(line -> evidence.add("Log: " + line.substring(0, Math.min(200, line.length()))));
    return Optional.of(
        ProcessCauses.finding(
            FindingKind.CRASHED,
            down ? Severity.CRITICAL : byAge(jvm, time(finishedAt)),
            (down ? "Container " : "The previous run of container ")
                + pod.text("/container")
                + " "
                + how,
            remedy,
            evidence));
  }

  /** An hs_err file that was given as the input. */
  private static Finding savedLog(String heading) {
    CrashReport report = CrashReport.in(heading).orElse(new CrashReport("a fatal error", ""));
    return ProcessCauses.finding(
        FindingKind.CRASHED,
        Severity.CRITICAL,
        "The JVM died of " + report.describe(),
        report.outOfMemory() ? MEMORY_REMEDY : FATAL_REMEDY,
        heading
            .lines()
            .filter(line -> line.startsWith("# JRE version"))
            .map(line -> line.substring(2))
            .toList());
  }

  private static Optional<Finding> crashLog(JvmEvidence jvm) {
    for (Sample log : jvm.samples().of(Layout.CRASH_LOG)) {
      Optional<CrashReport> report = CrashReport.in(log.text());
      // Any program may have left a log in /tmp.
      if (report.isPresent()
          && log.text()
              .lines()
              .anyMatch(line -> line.startsWith("Command Line: ") && line.contains(jvm.name()))) {
        return Optional.of(
            ProcessCauses.finding(
                FindingKind.CRASHED,
                byAge(jvm, log.takenAt()),
                "An earlier run of this program died of " + report.get().describe(),
                report.get().outOfMemory() ? MEMORY_REMEDY : FATAL_REMEDY,
                List.of("Its hs_err log was written at " + log.takenAt())));
      }
    }
    return Optional.empty();
  }

  private static Severity byAge(JvmEvidence jvm, @Nullable Instant diedAt) {
    return diedAt != null
            && jvm.recordedAt() != null
            && Duration.between(diedAt, jvm.recordedAt()).compareTo(RECENT) < 0
        ? Severity.WARNING
        : Severity.INFO;
  }

  private static String text(List<Sample> samples) {
    return samples.isEmpty() ? "" : samples.get(0).text();
  }

  private static @Nullable Instant time(String text) {
    try {
      return Instant.parse(text);
    } catch (DateTimeParseException e) {
      return null;
    }
  }
}
