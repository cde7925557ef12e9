package io.kubestall.analyzers.libraries;

import io.kubestall.testkit.Project;
import io.kubestall.testkit.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.List;

/** Single jars in Maven's local repository, without what they depend on. */
final class MavenJars {
  private static final Duration PATIENCE = Duration.ofMinutes(30);
  private static final String RESOLVE =
      "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:resolve";

  private MavenJars() {}

  static Path pathOf(String coordinates) {
    String[] parts = coordinates.split(":", -1);
    return repository()
        .resolve(Path.of(parts[0].replace('.', '/'), parts[1], parts[2]))
        .resolve(parts[1] + "-" + parts[2] + ".jar");
  }

  /** A project has only one version of an artifact, so each missing jar gets a module. */
  static void fetch(Collection<String> coordinates, Path scratch) throws IOException {
    List<String> missing =
        coordinates.stream().distinct().filter(it -> !Files.exists(pathOf(it))).toList();
    if (missing.isEmpty()) {
      return;
    }
    var modules = new StringBuilder();
    for (int i = 0; i < missing.size(); i++) {
      writePom(scratch.resolve("jar-" + i), dependencyOn(missing.get(i)));
      modules.append("<module>jar-" + i + "</module>");
    }
    writePom(scratch, "<modules>" + modules + "</modules>");
    var maven =
        new ProcessBuilder(
            Project.file("mvnw").toString(),
            "--batch-mode",
            "--quiet",
            "--fail-at-end",
            "--threads=4",
            "--file=" + scratch.resolve("pom.xml"),
            "-Dmaven.repo.local=" + repository(),
            RESOLVE);
    Run.of(maven.directory(Project.file("").toFile()), PATIENCE).succeeded();
  }

  /** Surefire sets the property. */
  private static Path repository() {
    return Path.of(
        System.getProperty("localRepository", System.getProperty("user.home") + "/.m2/repository"));
  }

  private static String dependencyOn(String coordinates) {
    String[] parts = coordinates.split(":", -1);
    return """
    <dependencies><dependency>
      <groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version>
      <exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions>
    </dependency></dependencies>
    """
        .formatted(parts[0], parts[1], parts[2]);
  }

  private static void writePom(Path folder, String content) throws IOException {
    Files.writeString(
        Files.createDirectories(folder).resolve("pom.xml"),
        """
        <project>
          <modelVersion>4.0.0</modelVersion><packaging>pom</packaging>
          <groupId>io.kubestall</groupId><artifactId>%s</artifactId><version>0</version>
          %s
        </project>
        """
            .formatted(folder.getFileName(), content));
  }
}
