package io.kubestall.cli.heap;

import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.testkit.Jdk;
import io.kubestall.testkit.Project;
import io.kubestall.testkit.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HeapCommandIT {
  @TempDir static Path folder;

  static final class Hoarder {
    static final List<byte[]> pages = new ArrayList<>();

    private Hoarder() {}

    public static void main(String[] args) {
      while (pages.size() < 1_000_000) {
        pages.add(new byte[4096]);
      }
    }
  }

  @BeforeAll
  static void runOutOfMemory() {
    Run.of(
        Jdk.current().tool("java"),
        "-Xmx32m",
        "-XX:+HeapDumpOnOutOfMemoryError",
        "-XX:HeapDumpPath=" + folder.resolve("oom.hprof"),
        "-cp",
        System.getProperty("java.class.path"),
        Hoarder.class.getName());
  }

  @Test
  void printsTheHolderAndItsPath() {
    assertThat(heap("oom.hprof", "text").succeeded())
        .startsWith("The ArrayList in HeapCommandIT$Hoarder.pages holds")
        .contains("-> static " + Hoarder.class.getName() + ".pages");
  }

  @Test
  void printsJson() {
    assertThat(heap("oom.hprof", "json").succeeded())
        .contains("\"location\": \"" + Hoarder.class.getName() + ".pages\"", "\"share\": 0.9");
  }

  @Test
  void failsWithoutAStackTraceOnAnotherKindOfFile() throws IOException {
    Files.writeString(folder.resolve("threads.txt"), "Full thread dump");
    Run run = heap("threads.txt", "text");
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.err()).contains("not an HPROF heap dump").doesNotContain("\tat ");
  }

  private static Run heap(String file, String format) {
    String jar = Project.file("cli/target/kubestall.jar").toString();
    String dump = folder.resolve(file).toString();
    return Run.of(Jdk.current().tool("java"), "-jar", jar, "heap", "--format", format, dump);
  }
}
