package io.kubestall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.recording.JsonFields;
import io.kubestall.testkit.Jdk;
import io.kubestall.testkit.Project;
import io.kubestall.testkit.Run;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Runs the built jar as a user does. */
final class Jar {
  private Jar() {}

  static List<String> line(Object... arguments) {
    var line = new ArrayList<>(List.of(Jdk.current().tool("java"), "-XX:TieredStopAtLevel=1"));
    line.addAll(List.of("-jar", Project.file("cli/target/kubestall.jar").toString()));
    Stream.of(arguments).map(String::valueOf).forEach(line::add);
    return line;
  }

  static ProcessBuilder process(Object... arguments) {
    var builder = new ProcessBuilder(line(arguments));
    builder.environment().keySet().removeAll(Set.of("COLUMNS", "NO_COLOR", "JAVA_TOOL_OPTIONS"));
    return builder;
  }

  static Run kubestall(Object... arguments) {
    return Run.of(process(arguments));
  }

  static JsonFields json(Run run) throws IOException {
    assertThat(run.out()).as(run.err()).startsWith("{");
    return JsonFields.of(run.out());
  }

  /** An error is a message, never a stack trace or a report. */
  static void assertRefused(Run run, String... words) {
    assertThat(run.exitCode()).as(run.toString()).isEqualTo(1);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(words).doesNotContain("\tat ", "Internal error");
  }
}
