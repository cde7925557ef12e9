package io.kubestall.testkit;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Lets a JVM older than this project's source level run its test programs, with their own lines.
 */
final class Java8Classes {
  /** A class file's version is this much above its Java release. */
  private static final int CLASS_VERSION_OFFSET = 44;

  private static final Map<Path, Path> REWRITTEN = new ConcurrentHashMap<>();

  private Java8Classes() {}

  /** The program's own classes rewritten for Java 8, and the libraries that this JVM can load. */
  static String classPath(Jdk jdk, Class<?> main) {
    // e2e/platforms/jvms.sh puts it beside such JVMs.
    Path tool = jdk.home().resolveSibling("downgrader");
    var entries = new ArrayList<String>();
    entries.add(REWRITTEN.computeIfAbsent(origin(main), from -> rewrite(from, tool)).toString());
    entries.add(tool.resolve("api.jar").toString());
    Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getProperty("java.class.path"))
        .filter(entry -> entry.endsWith(".jar") && release(entry) <= jdk.feature())
        .forEach(entries::add);
    return String.join(File.pathSeparator, entries);
  }

  private static Path origin(Class<?> main) {
    try {
      return Path.of(main.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Path rewrite(Path from, Path tool) {
    try {
      Path to = Files.createTempDirectory(from.getParent(), "java8-").resolve("classes.jar");
      List<String> line =
          List.of(
              Jdk.current().tool("java"),
              "-XX:TieredStopAtLevel=1",
              "-jar",
              tool.resolve("downgrader.jar").toString(),
              "--classVersion",
              Integer.toString(8 + CLASS_VERSION_OFFSET),
              "downgrade",
              "--target",
              from.toString(),
              to.toString());
      Run.of(new ProcessBuilder(line)).succeeded();
      return to;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static int release(String jar) {
    try (var zip = new ZipFile(jar)) {
      ZipEntry first =
          zip.stream()
              .filter(entry -> entry.getName().matches("(?!META-INF/|module-info).*\\.class"))
              .findFirst()
              .orElse(null);
      if (first == null) {
        return 0;
      }
      try (InputStream code = zip.getInputStream(first)) {
        return code.readNBytes(8)[7] - CLASS_VERSION_OFFSET;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
