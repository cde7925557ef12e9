package io.kubestall.jvmtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.JvmReport;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.testkit.Jdk;
import java.util.List;
import java.util.function.IntPredicate;

/** What the tests on the JVMs of e2e/platforms/jvms.sh have in common. */
final class Platforms {
  /** They keep a program that mostly waits from taking a second of CPU time to start. */
  static final List<String> LIGHT =
      List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx128m");

  private Platforms() {}

  /** Those of these releases. With none the test is skipped, which in CI is a failure. */
  static List<Jdk> of(IntPredicate feature) {
    List<Jdk> jdks = Jdk.platforms().stream().filter(jdk -> feature.test(jdk.feature())).toList();
    String need = "needs KUBESTALL_PLATFORMS=$(e2e/platforms/jvms.sh 11 21 25 27)";
    assertThat(!jdks.isEmpty() || !"true".equals(System.getenv("CI"))).as(need).isTrue();
    assumeTrue(!jdks.isEmpty(), need);
    return jdks;
  }

  /** The findings above Info, less what a busy machine adds. */
  static List<Finding> causes(JvmReport report) {
    return report.findings().stream()
        .filter(found -> found.severity() != Severity.INFO)
        .filter(found -> found.kind() != FindingKind.NOISY_NEIGHBOUR)
        .filter(found -> found.kind() != FindingKind.CPU_THROTTLED)
        .filter(found -> found.kind() != FindingKind.OUTDATED_JVM)
        .toList();
  }
}
