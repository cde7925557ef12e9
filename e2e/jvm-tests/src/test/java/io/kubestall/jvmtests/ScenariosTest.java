package io.kubestall.jvmtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.kubestall.analyzers.Analysis;
import io.kubestall.analyzers.dump.ThreadDump;
import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.evidence.Samples;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.JvmReport;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.scenarios.Scenario;
import io.kubestall.scenarios.Scenarios;
import io.kubestall.testkit.Jdk;
import io.kubestall.testkit.Project;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs every scenario on the JDK that runs the build, or on the newest one where it needs virtual
 * threads.
 */
@EnabledOnOs(OS.LINUX)
@Execution(ExecutionMode.CONCURRENT)
final class ScenariosTest {
  private static final Set<FindingKind> NEED_TIME =
      EnumSet.of(FindingKind.STUCK_IO, FindingKind.HOT_THREAD, FindingKind.THREAD_LEAK);
  private static final Set<FindingKind> PROVEN_BY_ONE_DUMP =
      EnumSet.of(
          FindingKind.DEADLOCK,
          FindingKind.LOCK_CONTENTION,
          FindingKind.LEAKED_LOCK,
          FindingKind.POOL_STARVATION,
          FindingKind.POOL_EXHAUSTED,
          FindingKind.BLOCKED_EVENT_LOOP,
          FindingKind.CARRIER_STARVATION,
          FindingKind.SHUTDOWN_HANG);

  static Stream<Scenario> faults() {
    return chosen().filter(scenario -> !scenario.isHealthy());
  }

  static Stream<Scenario> lookAlikes() {
    return chosen().filter(Scenario::isHealthy);
  }

  @ParameterizedTest(name = "{0}", allowZeroInvocations = true)
  @MethodSource("faults")
  void namesTheKindTheCulpritsAndTheLine(Scenario scenario) throws Exception {
    List<ThreadDump> dumps = dumps(scenario);
    JvmReport report = analyze(dumps);

    List<Finding> causes = causes(report);
    assertThat(causes).as("%s: %s", scenario, report.findings()).hasSize(1);
    Finding cause = causes.get(0);
    String what = scenario + ": " + cause;
    assertThat(cause.kind().label()).as(what).isEqualTo(scenario.kind());
    assertThat(cause.culprits().stream().sorted().collect(Collectors.joining(",")))
        .as(what)
        .matches(scenario.culprits());
    assertThat(cause.affectedThreads()).as(what).isEqualTo(scenario.victims());
    assertThat(cause.summary()).as(what).contains(scenario.says());
    scenario
        .line(Project.file(""))
        .ifPresent(line -> assertThat(cause.location()).as(what).endsWith(line));

    List<FindingKind> atOnce =
        causes(analyze(dumps.subList(2, 3))).stream().map(Finding::kind).toList();
    if (PROVEN_BY_ONE_DUMP.contains(cause.kind())) {
      assertThat(atOnce).as("%s in one dump", scenario).containsExactly(cause.kind());
    } else if (NEED_TIME.contains(cause.kind())) {
      assertThat(atOnce).as("%s in one dump", scenario).isEmpty();
    }
  }

  @ParameterizedTest(name = "{0}", allowZeroInvocations = true)
  @MethodSource("lookAlikes")
  void staysHealthyHoweverFewDumpsThereAre(Scenario scenario) throws Exception {
    List<ThreadDump> dumps = dumps(scenario);

    for (int count = 1; count <= dumps.size(); count++) {
      assertThat(causes(analyze(dumps.subList(0, count))))
          .as("%s in %d dumps", scenario, count)
          .isEmpty();
    }
  }

  /** {@code -Dscenario=REGEX} picks scenarios by name. */
  private static Stream<Scenario> chosen() {
    Pattern name = Pattern.compile(System.getProperty("scenario", ""));
    return Scenarios.all().stream().filter(scenario -> name.matcher(scenario.toString()).find());
  }

  private static List<ThreadDump> dumps(Scenario scenario) throws Exception {
    Jdk jdk = scenario.oldestJdk() < 21 ? Jdk.current() : Jdk.newest();
    // Only from JDK 25 on does a dump name the locks of virtual threads.
    boolean runs = scenario.oldestJdk() < 21 || jdk.feature() >= 25;
    String need = "needs JDK 25: name its home in KUBESTALL_JDKS";
    assertThat(runs || !"true".equals(System.getenv("CI"))).as(need).isTrue();
    assumeTrue(runs, need);
    return Dumps.of(scenario, jdk);
  }

  private static JvmReport analyze(List<ThreadDump> dumps) {
    var jvm =
        new JvmEvidence(
            null, "scenario", Instant.now(), dumps, Samples.NONE, Samples.NONE, List.of(), false);
    return Analysis.analyze(List.of(jvm)).jvms().get(0);
  }

  private static List<Finding> causes(JvmReport report) {
    return report.findings().stream().filter(found -> found.severity() != Severity.INFO).toList();
  }
}
