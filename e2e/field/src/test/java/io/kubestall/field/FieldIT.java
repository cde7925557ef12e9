package io.kubestall.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.kubestall.testkit.Jdk;
import io.kubestall.testkit.Project;
import io.kubestall.testkit.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FieldIT {
  private static final Path RECORDINGS = FieldCase.MODULE.resolve("target/recordings");

  @TempDir Path scratch;
  @TempDir Path output;

  static List<FieldCase> cases() throws IOException {
    return FieldCase.named(System.getProperty("field.cases", "all"));
  }

  @BeforeAll
  static void fetchLibraries() throws IOException {
    assumeTrue(
        RunningCase.isPossible() || "true".equals(System.getenv("CI")),
        "needs Linux, root, unshare and ip");
    Programs.resolve(cases());
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void theCommandIsRightWithAndWithoutKnowingTheClient(FieldCase program) throws IOException {
    Answer live;
    try (RunningCase running = RunningCase.ready(program, scratch)) {
      live = status(List.of("--keep", Long.toString(running.pid())));
    }
    Path recording = keepRecording(program);
    assertThat(live.mistakes(program)).as("%s: %s", recording, live).isEmpty();

    if (!program.clients().isEmpty()) {
      var arguments = new ArrayList<>(List.of(recording.toString()));
      for (String client : program.clients()) {
        arguments.add("--libraries=" + blank(client));
      }
      Answer replayed = status(arguments);
      assertThat(replayed.mistakes(program))
          .as("%s without %s: %s", recording, program.clients(), replayed)
          .isEmpty();
    }
  }

  /** A library file that says nothing, and replaces the built-in one of this name. */
  private Path blank(String library) throws IOException {
    assertThat(Project.file("analyzers/src/main/libraries/" + library + ".yaml"))
        .content()
        .contains("name: " + library + "\n");
    return Files.writeString(output.resolve(library + ".yaml"), "name: " + library + "\n");
  }

  private Answer status(List<String> arguments) throws IOException {
    var line = new ArrayList<>(List.of(Jdk.current().tool("java"), "-XX:TieredStopAtLevel=1"));
    line.addAll(List.of("-jar", Project.file("cli/target/kubestall.jar").toString()));
    line.addAll(List.of("status", "--format", "json"));
    line.addAll(arguments);
    return Answer.of(Run.of(new ProcessBuilder(line).directory(output.toFile())));
  }

  private Path keepRecording(FieldCase program) throws IOException {
    Path kept = Files.createDirectories(RECORDINGS).resolve(program.name() + ".zip");
    try (Stream<Path> files = Files.list(output)) {
      return Files.move(files.findAny().orElseThrow(), kept, StandardCopyOption.REPLACE_EXISTING);
    }
  }
}
