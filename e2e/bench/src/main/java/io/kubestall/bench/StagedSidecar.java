package io.kubestall.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kubestall.testkit.ChildJvm;
import io.kubestall.testkit.Jdk;
import io.kubestall.testkit.Project;
import io.kubestall.testkit.Run;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/**
 * The files of the sidecar's image in a folder, run with the image's options but in no container.
 */
final class StagedSidecar {
  private final Path root;
  private final Path crowdJar;

  StagedSidecar(Path scratch) throws IOException {
    root = scratch.resolve("root");
    Run.of(Project.file("deploy/images/stage-sidecar.sh").toString(), root.toString()).succeeded();

    // The collector picks JVMs by name, and no other JVM of this machine has this jar's.
    crowdJar = scratch.resolve("crowd.jar");
    var manifest = new Manifest();
    Attributes attributes = manifest.getMainAttributes();
    attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    attributes.put(Attributes.Name.MAIN_CLASS, "io.kubestall.scenarios.Crowd");
    attributes.put(
        Attributes.Name.CLASS_PATH,
        Project.file("e2e/scenarios/target/kubestall-scenarios.jar").toUri().toString());
    new JarOutputStream(Files.newOutputStream(crowdJar), manifest).close();
  }

  String file(String path) {
    return root.resolve(path).toString();
  }

  ChildJvm crowd(Jdk jdk, int threads, String... options) {
    var line = new ArrayList<>(List.of(options));
    line.addAll(List.of("-Xss256k", "-jar", crowdJar.toString(), Integer.toString(threads), "20"));
    ChildJvm jvm = ChildJvm.start(jdk, line);
    try {
      jvm.awaitOutput(output -> output.contains(ChildJvm.READY));
      return jvm;
    } catch (RuntimeException e) {
      jvm.close();
      throw e;
    }
  }

  /** Collects from the running crowd. It counts only if every dump arrived with its last thread. */
  Usage collect(int dumps, int threads) {
    Path stream = root.resolve("stream.zip");
    Usage usage =
        timed(
            stream,
            file("kubestall/sidecar"),
            "collect",
            "--jvm",
            crowdJar.toString(),
            "--memory-limit",
            "none",
            "--dumps",
            Integer.toString(dumps),
            "--interval-ms",
            "200");
    if (dumpsWith("\"worker-" + (threads - 1) + "\"", stream) != dumps) {
      throw new IllegalStateException("The collector did not record " + dumps + " whole dumps");
    }
    return usage;
  }

  /** The floor: the same runtime, which only prints its version. */
  Usage bare() {
    return timed(
        root.resolve("version"),
        file("opt/java/bin/java"),
        "-XX:+UseSerialGC",
        "-Xint",
        "--version");
  }

  /** What a process took, as the kernel counted it. */
  record Usage(double peakMebibytes, double seconds) {}

  /** The peak is that of the largest of its processes. */
  static Usage timed(Path output, String... command) {
    var line = new ArrayList<>(List.of("/bin/sh", "-c", "exec \"$@\" >\"$0\"", output.toString()));
    line.addAll(List.of("/usr/bin/time", "-f", "%M %e"));
    line.addAll(List.of(command));
    var builder = new ProcessBuilder(line);
    builder.environment().clear();
    builder.environment().putAll(Map.of("LANG", "C.UTF-8", "MALLOC_ARENA_MAX", "1"));
    Run run = Run.of(builder);
    run.succeeded();
    String[] figures = run.err().strip().split(" ", -1);
    return new Usage(Double.parseDouble(figures[0]) / 1024, Double.parseDouble(figures[1]));
  }

  private static int dumpsWith(String thread, Path stream) {
    int count = 0;
    try (var zip = new ZipInputStream(new BufferedInputStream(Files.newInputStream(stream)))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        if (entry.getName().contains("/thread-dumps/")
            && new String(zip.readAllBytes(), UTF_8).contains(thread)) {
          count++;
        }
      }
      return count;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
