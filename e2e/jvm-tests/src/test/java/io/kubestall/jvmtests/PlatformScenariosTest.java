package io.kubestall.jvmtests;

import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.JvmReport;
import io.kubestall.scenarios.Scenario;
import io.kubestall.scenarios.Scenarios;
import io.kubestall.testkit.ChildJvm;
import io.kubestall.testkit.Jdk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Takes the scenarios through the collector and the analysis on other JVMs than the build's. */
@EnabledOnOs(OS.LINUX)
@Execution(ExecutionMode.CONCURRENT)
final class PlatformScenariosTest {
  /** Those that have told JDKs apart. {@code -Dscenario=REGEX} picks others. */
  private static final String QUICK = "MonitorDeadlock|Deadlocks virtual|Workers waiting";

  static Stream<Arguments> runs() {
    Pattern name =
        Pattern.compile(System.getProperty("scenario", Jdk.onEveryPlatform() ? "" : QUICK));
    return Platforms.of(any -> true).stream()
        .flatMap(
            jdk ->
                Scenarios.all().stream()
                    .filter(scenario -> name.matcher(scenario.toString()).find())
                    .filter(scenario -> jdk.feature() >= scenario.oldestJdk())
                    .map(scenario -> Arguments.of(scenario, jdk)));
  }

  @ParameterizedTest(name = "{0} on {1}", allowZeroInvocations = true)
  @MethodSource("runs")
  void namesTheCauseOrNone(Scenario scenario, Jdk jdk, @TempDir Path folder) throws IOException {
    var options = new ArrayList<>(scenario.jvmOptions());
    options.addAll(Platforms.LIGHT);
    // JDK 8 has no modules to open.
    options.addAll(List.of("-XX:+IgnoreUnrecognizedVMOptions", "-Djava.io.tmpdir=" + folder));
    try (var jvm = ChildJvm.ready(jdk, options, scenario.program(), scenario.variant())) {
      JvmReport report = Inspected.of(jvm, Inspected.plan(3).loadingAgent(true), folder).report();

      String what = scenario + " on " + jdk + ": " + report.findings();
      List<Finding> causes = Platforms.causes(report);
      assertThat(report.dumps()).as(what).hasSizeGreaterThan(1);
      assertThat(report.missingEvidence())
          .as(what)
          .noneMatch(gap -> gap.rulesOutHealthy(report.dumps().size()));
      assertThat(causes.isEmpty()).as(what).isEqualTo(scenario.isHealthy());
      // A scenario that plays its own silent peer is also found not to answer.
      if (!scenario.isHealthy()) {
        assertThat(causes.get(0).kind().label()).as(what).isEqualTo(scenario.kind());
        assertThat(causes.get(0).culprits().stream().sorted().collect(Collectors.joining(",")))
            .as(what)
            .matches(scenario.culprits());
      }
    }
  }
}
