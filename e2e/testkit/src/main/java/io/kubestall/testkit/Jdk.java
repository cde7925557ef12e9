package io.kubestall.testkit;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** An installed JDK that can run this project's classes. */
public record Jdk(Path home, int feature) {
  private static final Pattern VERSION = Pattern.compile("JAVA_VERSION=\"(\\d+)");
  private static final int OLDEST = 17;

  /** The JDK that runs this code. */
  public static Jdk current() {
    return new Jdk(Path.of(System.getProperty("java.home")), Runtime.version().feature());
  }

  /** One JDK a release, oldest first: this one, those in KUBESTALL_JDKS and the system's. */
  public static List<Jdk> installed() {
    var byFeature = new TreeMap<Integer, Jdk>();
    byFeature.put(current().feature(), current());
    for (Path home : candidates()) {
      at(home).ifPresent(jdk -> byFeature.putIfAbsent(jdk.feature(), jdk));
    }
    return List.copyOf(byFeature.values());
  }

  public static Jdk newest() {
    List<Jdk> all = installed();
    return all.get(all.size() - 1);
  }

  /** The path of one of its programs, such as {@code java} or {@code jcmd}. */
  public String tool(String name) {
    return home.resolve("bin").resolve(name).toString();
  }

  @Override
  public String toString() {
    return "JDK " + feature;
  }

  private static List<Path> candidates() {
    var homes = new ArrayList<Path>();
    Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getenv().getOrDefault("KUBESTALL_JDKS", ""))
        .filter(home -> !home.isEmpty())
        .forEach(home -> homes.add(Path.of(home)));
    Path system = Path.of("/usr/lib/jvm");
    if (Files.isDirectory(system)) {
      try (Stream<Path> found = Files.list(system)) {
        found.sorted().forEach(homes::add);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return homes;
  }

  private static Optional<Jdk> at(Path home) {
    Path release = home.resolve("release");
    if (!Files.exists(release) || !Files.isExecutable(home.resolve("bin/jcmd"))) {
      return Optional.empty();
    }
    try {
      Matcher version = VERSION.matcher(Files.readString(release));
      return version.find()
          ? Optional.of(new Jdk(home, Integer.parseInt(version.group(1))))
              .filter(jdk -> jdk.feature() >= OLDEST)
          : Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
