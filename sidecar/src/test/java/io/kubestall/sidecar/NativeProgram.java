package io.kubestall.sidecar;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.kubestall.recording.Layout;
import io.kubestall.testkit.Jdk;
import io.kubestall.testkit.Project;
import io.kubestall.testkit.Run;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The sidecar's C, compiled once for all tests, with undefined behaviour made fatal. */
public final class NativeProgram {
  private static final String COMPILE =
      "cc -std=c11 -fsanitize=undefined -fsanitize-undefined-trap-on-error -o \"$0\" \"$1\""
          + " $(ls \"$2\"/*.c | grep -v '/main\\.c$')";
  private static final Map<String, Path> COMPILED = new HashMap<>();

  private NativeProgram() {}

  public static Path path() {
    return compiled("sidecar", "sidecar/src/main/c/main.c");
  }

  /** Runs src/test/c/rules.c. */
  public static String rule(List<String> arguments) {
    var line = new ArrayList<>(arguments);
    line.add(0, compiled("rules", "sidecar/src/test/c/rules.c").toString());
    return Run.of(new ProcessBuilder(line)).succeeded();
  }

  /** The program among the image's files, with this JVM's runtime. */
  public static Path staged() throws IOException, URISyntaxException {
    return staged("exec " + Jdk.current().tool("java") + " \"$@\"");
  }

  /** The program among the image's files, with a shell script in place of {@code java}. */
  public static Path staged(String java) throws IOException, URISyntaxException {
    Path root = Files.createTempDirectory(path().getParent(), "staged");
    Path script = Files.createDirectories(root.resolve("opt/java/bin")).resolve("java");
    Files.writeString(script, "#!/bin/sh\n" + java + "\n");
    Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwx------"));
    Path home = Files.createDirectory(root.resolve("kubestall"));
    Files.createSymbolicLink(home.resolve("sidecar.jar"), classesOf(Main.class));
    Files.createSymbolicLink(home.resolve("recording.jar"), classesOf(Layout.class));
    Files.copy(Project.file("sidecar/src/main/java-options"), home.resolve("java-options"));
    return Files.copy(path(), home.resolve("sidecar"));
  }

  private static Path classesOf(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  private static synchronized Path compiled(String name, String main) {
    assumeTrue(
        System.getProperty("os.name").equals("Linux")
            && (Run.of("sh", "-c", "command -v cc").exitCode() == 0
                || "true".equals(System.getenv("CI"))),
        "needs Linux and cc");
    return COMPILED.computeIfAbsent(
        name,
        key -> {
          Path program = Project.file("sidecar/target/" + name + "-for-tests");
          Run.of(
                  "sh",
                  "-c",
                  COMPILE,
                  program.toString(),
                  Project.file(main).toString(),
                  Project.file("sidecar/src/main/c").toString())
              .succeeded();
          return program;
        });
  }
}
