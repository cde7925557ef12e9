package io.kubestall.cli;

import static io.kubestall.cli.Jar.json;
import static io.kubestall.cli.Jar.kubestall;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.kubestall.testkit.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The jar on a pseudo-terminal, which util-linux's script provides. */
@EnabledOnOs(OS.LINUX)
class TerminalIT {
  private static final String COLOUR = "\033\\[[0-9;]*m";
  private static final String CLEAR_LINE = "\r\033[K";

  @TempDir static Path folder;
  private static Path hostile;

  @BeforeAll
  static void takeDump() throws IOException {
    assumeTrue(
        Run.of("sh", "-c", "command -v script && command -v bash").exitCode() == 0
            || "true".equals(System.getenv("CI")),
        "script or bash is missing");
    try (var ward = new Ward(folder)) {
      hostile = ward.dump("hostile");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"status --full", "waiting-threads", "dependency-graph"})
  void coloursItsOwnWordsAndSpellsOutAThreadsEscapes(String command) {
    String shown = Run.of(onTerminal((Object[]) (command + " hostile.txt").split(" "))).out();
    assertThat(shown).containsPattern(COLOUR).contains("evil\\u{1b}[2J", "\\u{202e}", "名前");
    assertThat(shown.replace(CLEAR_LINE, "").replaceAll(COLOUR + "|\r\n", ""))
        .doesNotContainPattern("[\\p{Cc}\\p{Cf}]");
  }

  @Test
  void keepsEscapesOutOfJsonAndGraphvizToo() throws IOException {
    Run run = kubestall("--format", "json", hostile);
    assertThat(json(run).text("/summary")).contains("owned");
    assertThat(run.out()).matches("[ -~\n]*");
    assertThat(kubestall("dependency-graph", "--format", "dot", hostile).succeeded())
        .contains("\\\"x\\\"")
        .doesNotContain("\033", "\007");
  }

  @Test
  void tellsOfACauseBeforeTheLastDumpButNotIntoAPipe() throws IOException {
    try (var ward = new Ward(folder)) {
      long pid = ward.admit("hostile").pid();
      Object[] status = {"status", pid, "--dump-count", "2", "--interval", "4s"};
      assertThat(Run.of(onTerminal(status)).out())
          .containsSubsequence("So far: Stalled (Deadlock)", "Remedy")
          .doesNotContain("\033]0;");
      assertThat(kubestall(pid, "--interval", "500ms").err()).doesNotContain("So far");
    }
  }

  @Test
  void honoursNoColor() {
    ProcessBuilder call = onTerminal(hostile);
    call.environment().put("NO_COLOR", "1");
    assertThat(Run.of(call).out()).contains("Deadlock").doesNotContainPattern(COLOUR);
  }

  @Test
  void liveRedrawsUntilQAndGivesTheScreenBack() throws Exception {
    Path screen = folder.resolve("screen");
    try (var ward = new Ward(folder)) {
      long pid = ward.admit("hostile").pid();
      Process live =
          onTerminal("threads", "--live", pid, "--interval", "200ms")
              .redirectOutput(screen.toFile())
              .start();
      try {
        await()
            .atMost(Duration.ofMinutes(1))
            .until(() -> Files.readString(screen, ISO_8859_1).split("q quits", -1).length > 2);
        live.getOutputStream().write('q');
        live.getOutputStream().flush();
        assertThat(live.waitFor(1, TimeUnit.MINUTES)).isTrue();
        assertThat(live.exitValue()).isZero();
      } finally {
        live.descendants().forEach(ProcessHandle::destroyForcibly);
        live.destroyForcibly();
      }
    }
    assertThat(Files.readString(screen))
        .containsSubsequence("Taking", "\033[?1049h", "THREAD")
        .endsWith("\033[?1049l")
        .doesNotContain("\033]0;");
  }

  @Test
  void completesCommandsAndFlagsInBash() throws IOException {
    Path script =
        Files.writeString(folder.resolve("completion"), kubestall("completion").succeeded());
    assertThat(complete(script, "dependency-t")).isEqualTo("dependency-tree");
    assertThat(complete(script, "record ext")).isEqualTo("extract");
    assertThat(complete(script, "threads --no-n")).isEqualTo("--no-native");
  }

  private static String complete(Path script, String typed) {
    String tab =
        "source \"$0\"; COMP_LINE=\"kubestall $1\"; COMP_WORDS=($COMP_LINE);"
            + " COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _complete_kubestall; echo \"${COMPREPLY[@]}\"";
    return Run.of("bash", "-c", tab, script.toString(), typed).out().strip();
  }

  private static ProcessBuilder onTerminal(Object... arguments) {
    String line = Jar.line(arguments).stream().collect(Collectors.joining("' '", "'", "'"));
    ProcessBuilder builder = Jar.process().command("script", "-qefc", line, "/dev/null");
    builder.environment().putAll(Map.of("TERM", "xterm", "LC_ALL", "C.UTF-8", "SHELL", "/bin/sh"));
    return builder.directory(folder.toFile());
  }
}
