package io.kubestall.cli.core;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.kubestall.cli.shell.Failure;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The debugger of an installed JDK. Nothing that came with a core is ever run. */
record Jhsdb(Path home, Release release) {
  private static final Duration PATIENCE = Duration.ofMinutes(3);
  private static final Duration OWNERS_PATIENCE = Duration.ofMinutes(1);
  private static final Pattern FRAME = Pattern.compile(" @bci=");
  private static final Pattern NO_ZGC = Pattern.compile("^WARNING: .*ZCollectedHeap");
  private static final Pattern AWAITS_OWNED_LOCK =
      Pattern.compile("^\\s+- parking to wait for .*/Reentrant");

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
    var command =
        new ProcessBuilder(
            program(home).toString(),
            "-J-Dsun.jvm.hotspot.runtime.VM.disableVersionCheck=true",
            "-J-Dfile.encoding=UTF-8",
            "-J-Dstdout.encoding=UTF-8",
            "jstack",
            "--core",
            core.toString(),
            "--exe",
            executable.toString());
    command.environment().put("SA_ALTROOT", sysroot.toString());
    Tool.Outcome outcome = Tool.run(command, to, PATIENCE);
    if (hasLine(to, NO_ZGC)) {
      throw new Failure(
          "The jhsdb of " + release + " cannot read the heap of a JVM that uses ZGC",
          "`jhsdb jstack` still prints the stacks, with no thread names or locks; so does gdb for native frames.");
    }
    if (!outcome.succeeded() || !hasLine(to, FRAME)) {
      throw new Failure(
          "The jhsdb of " + release + " read no stacks from the core: " + outcome.complaint(),
          "Use the very build of the JDK that the JVM ran on, or open the core with gdb.");
    }
    // Finding owners walks the whole heap, which is slow and fails in mid-collection.
    if (hasLine(to, AWAITS_OWNED_LOCK)) {
      Path withOwners = to.resolveSibling("owners.txt");
      command.command().add("--locks");
      if (Tool.run(command, withOwners, OWNERS_PATIENCE).succeeded()
          && hasLine(withOwners, FRAME)) {
        Files.move(withOwners, to, StandardCopyOption.REPLACE_EXISTING);
      }
      Files.deleteIfExists(withOwners);
    }
  }

  private static boolean hasLine(Path output, Pattern pattern) throws IOException {
    try (Stream<String> lines = Files.lines(output, ISO_8859_1)) {
      return lines.anyMatch(pattern.asPredicate());
    }
  }

  private static Path program(Path home) {
    return home.resolve("bin/jhsdb");
  }
}
