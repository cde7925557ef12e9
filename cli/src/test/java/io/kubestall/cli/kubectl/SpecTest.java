package io.kubestall.cli.kubectl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kubestall.cli.shell.Failure;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class SpecTest {
  @Test
  void everyFlagReachesItsField() throws IOException {
    String line =
        "-c app --jvm Shop --max-pods 4 --dump-count 2 --interval 1.5s --full --profile cpu --profile-duration 90s"
            + " --profile-interval 10ms --jfr 30s --histograms 3 --histogram-interval 10 --heap-dump Live"
            + " --core-dump Always --explain --question Why? --timeout 2h --ttl 24h";

    SpecFlags flags = CommandLine.populateCommand(new SpecFlags(), line.split(" "));

    assertThat(flags.spec(Aim.of("po/a", null)))
        .isEqualTo(
            Kubectl.JSON.readTree(
                """
                {"target": {"pod": "a", "container": "app", "jvm": "Shop", "maxPods": 4},
                 "threadDumps": {"count": 2, "interval": "1s500ms"}, "full": true,
                 "profile": {"event": "cpu", "duration": "1m30s", "interval": "10ms"}, "jfr": {"duration": "30s"},
                 "memory": {"histograms": 3, "interval": "10s", "heapDump": "Live"}, "coreDump": "Always",
                 "explain": {"question": "Why?"}, "timeout": "2h", "ttlAfterFinished": "24h"}
                """));
  }

  @Test
  void whatIsSaidOfTheApplicationBecomesSpecAnalysis() throws IOException {
    SpecFlags flags =
        CommandLine.populateCommand(
            new SpecFlags(), "--app-package=com.shop,com.bank", "--idle=a.B.c", "--idle=a.C.*");

    assertThat(flags.spec(Aim.of("a", null)).path("analysis"))
        .isEqualTo(
            Kubectl.JSON.readTree(
                """
                {"applicationPackages": ["com.shop", "com.bank"], "idle": ["a.B.c", "a.C.*"]}
                """));
    assertThatThrownBy(
            () ->
                CommandLine.populateCommand(new SpecFlags(), "--idle=await")
                    .spec(Aim.of("a", null)))
        .hasMessageStartingWith("--idle: \"await\" is not a method");
  }

  @ParameterizedTest
  @CsvSource({
    "deployment.apps/a,Deployment",
    "sts/a,StatefulSet",
    "DaemonSet/a,DaemonSet",
    "job.batch/a,Job"
  })
  void takesKubectlsSpellingsOfAKind(String word, String kind) {
    assertThat(Aim.of(word, null).target().at("/workload/kind").asText()).isEqualTo(kind);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "deploy/", "svc/a", "--all", "pod/a/b", "Checkout"})
  void refusesWhatNamesNoPods(String word) {
    assertThatThrownBy(() -> Aim.of(word, null)).isInstanceOf(Failure.class);
  }

  @Test
  void readsEveryFormOfSelector() throws IOException {
    assertThat(LabelSelectors.parse("a.io/b=c, d == e,f!=g,h in (i, j),k notin (l),m,!n,d=o"))
        .isEqualTo(
            Kubectl.JSON.readTree(
                """
                {"matchLabels": {"a.io/b": "c", "d": "e"}, "matchExpressions": [
                  {"key": "f", "operator": "NotIn", "values": ["g"]}, {"key": "h", "operator": "In", "values": ["i", "j"]},
                  {"key": "k", "operator": "NotIn", "values": ["l"]}, {"key": "m", "operator": "Exists"},
                  {"key": "n", "operator": "DoesNotExist"}, {"key": "d", "operator": "In", "values": ["o"]}]}
                """));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "a=b,", "a in (b", "a in ()", "=b", "a b"})
  void refusesABrokenSelectorAndNeverSelectsEverything(String text) {
    assertThatThrownBy(() -> LabelSelectors.parse(text)).hasMessageContaining("not a requirement");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1  | {"phase": "Failed"}
          1  | {"cause": "Deadlock", "targets": [{"failure": {}}]}
          2  | {"verdict": "Stalled", "targets": [{"findings": [{"kind": "Crashed"}, {"kind": "Deadlock"}]}]}
          3  | {"verdict": "Stalled", "cause": "SomethingNew"}
          4  | {"verdict": "Degraded", "targets": [{"verdict": "Inconclusive"}]}
          0  | {"verdict": "Healthy", "targets": [{"findings": [{"kind": "Deadlock", "severity": "Info"}]}]}
          10 | {"targets": [{"jvmOverAYearOld": true}]}
          0  | {"targets": [{"jvmOverAYearOld": false, "findings": [{"kind": "OutdatedJvm", "summary": "over a year"}]}]}
          10 | {"targets": [{"findings": [{"kind": "OutdatedJvm", "summary": "lacks over a year of fixes"}]}]}
          0  | {"verdict": "Degraded", "targets": [{"findings": [{"kind": "OutdatedJvm"}]}]}
          """)
  void exitsAsTheOtherCommandsDo(int code, String status) throws IOException {
    assertThat(
            new Inspection(Kubectl.JSON.readTree("{\"status\":" + status + "}")).exitCode().code())
        .isEqualTo(code);
  }
}
