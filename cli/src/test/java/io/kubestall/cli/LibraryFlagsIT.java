package io.kubestall.cli;

import static io.kubestall.cli.Jar.assertRefused;
import static io.kubestall.cli.Jar.kubestall;
import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.testkit.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LibraryFlagsIT {
  private static final String WAIT = Patient.class.getName() + ".awaitUpdate";
  private static final String IDLE = "subscriber\\s+WAITING .*\\[Idle]";

  @TempDir Path folder;

  @Test
  void aRecordingKeepsTheFlagsAndADumpFileTakesThem() throws IOException {
    Path zip = folder.resolve("feed.zip");
    Path dump;
    try (var ward = new Ward(folder)) {
      kubestall("record", ward.admit("feed").pid(), "--dumps", 1, "--idle", WAIT, "-o", zip)
          .succeeded();
      dump = ward.dump("feed");
    }
    Path file =
        Files.writeString(folder.resolve("feed.yaml"), "name: feed\nframes:\n  idle: " + WAIT);

    assertThat(kubestall("waiting-threads", dump).succeeded())
        .contains("subscriber")
        .doesNotContainPattern(IDLE);
    assertThat(kubestall("--libraries", file, "waiting-threads", dump).succeeded())
        .containsPattern(IDLE);
    assertThat(kubestall("waiting-threads", zip, "--app-package", "io.kubestall").succeeded())
        .containsPattern(IDLE);
  }

  /** No target here exists, so each has failed on the file before it looked for one. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "status a.txt",
        "record NoSuchMain",
        "core a.zip",
        "flame a.zip",
        "mcp",
        "ai full --dry-run NoSuchMain"
      })
  void aMistakeGetsItsFileLineAndCause(String call) throws IOException {
    Path file =
        Files.writeString(folder.resolve("acme.yaml"), "name: acme\nframes:\n  idel: [a.B.c]");
    ProcessBuilder command = Jar.process("--libraries", file).directory(folder.toFile());
    command.command().addAll(List.of(call.split(" ")));

    assertRefused(Run.of(command), file + ", line 3: \"idel\" is not one of");
  }
}
