package io.kubestall.cli.core;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.kubestall.cli.shell.Failure;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The debugger of an installed JDK. Nothing that came with a core is ever run. */
record Jhsdb(Path home, Release release) {
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  static Jhsdb in(Path home) {
    if (!Files.isExecutable(program(home))) {
      throw new Failure(
          home + " has no bin/jhsdb", "Name the top folder of a full JDK, of release 9 or later.");
    }
    return new Jhsdb(home, Release.of(home));
  }

  /** The best of the given JDKs and those in the usual places; of equals, the first. */
  static Jhsdb matching(Release core, List<Path> preferred) {
    var homes = new ArrayList<>(preferred);
    homes.add(Path.of(System.getProperty("java.home")));
    Optional.ofNullable(System.getenv("JAVA_HOME")).map(Path::of).ifPresent(homes::add);
    String user = System.getProperty("user.home");
    for (String folder :
        List.of("/usr/lib/jvm", "/opt/java", user + "/.sdkman/candidates/java", user + "/.jdks")) {
      Stream.of(Objects.requireNonNullElse(new File(folder).listFiles(), new File[0]))
          .sorted()
          .map(File::toPath)
          .forEach(homes::add);
    }
    return homes.stream()
        .filter(home -> Files.isExecutable(program(home)))
        .map(Jhsdb::in)
        .filter(jhsdb -> jhsdb.release.fit(core) > 0)
        .max(Comparator.comparingInt(jhsdb -> jhsdb.release.fit(core)))
        .orElseThrow(
            () ->
                new Failure(
                    "The core is of " + core + ", and no installed JDK has a jhsdb for it",
                    "Install that JDK, on Linux with the same kind of CPU, and set JAVA_HOME to it."));
  }

  /** Writes the Java stacks to a file, as a thread dump. */
  void stacks(Path core, Path sysroot, Path executable, Path to) throws IOException {
    String complaint = "";
    // Finding the owners of java.util.concurrent locks walks the heap, which may be in
    // mid-collection.
    for (List<String> locks : List.of(List.of("--locks"), List.<String>of())) {
      var line =
          new ArrayList<>(
              List.of(
                  program(home).toString(),
                  "-J-Dsun.jvm.hotspot.runtime.VM.disableVersionCheck=true",
                  "-J-Dfile.encoding=UTF-8",
                  "-J-Dstdout.encoding=UTF-8",
                  "jstack"));
      line.addAll(locks);
      line.addAll(List.of("--core", core.toString(), "--exe", executable.toString()));
      var command = new ProcessBuilder(line);
      command.environment().put("SA_ALTROOT", sysroot.toString());
      Tool.Outcome outcome = Tool.run(command, to, PATIENCE);
      if (outcome.succeeded() && hasThreads(to)) {
        return;
      }
      complaint = outcome.complaint();
    }
    throw new Failure(
        "The jhsdb of " + release + " read no stacks from the core: " + complaint,
        "Use the very build of the JDK that the JVM ran on, or open the core with gdb.");
  }

  private static boolean hasThreads(Path output) throws IOException {
    try (Stream<String> lines = Files.lines(output, ISO_8859_1)) {
      return lines.anyMatch(line -> line.contains(" @bci="));
    }
  }

  private static Path program(Path home) {
    return home.resolve("bin/jhsdb");
  }
}
