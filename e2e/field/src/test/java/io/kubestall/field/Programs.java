package io.kubestall.field;

import static java.util.stream.Collectors.joining;

import io.kubestall.testkit.Project;
import io.kubestall.testkit.Run;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;

/** Builds the cases. Their libraries' versions conflict, so each has a class path of its own. */
final class Programs {
  private static final Path BUILD = FieldCase.MODULE.resolve("target/programs");
  private static final Duration FETCHING = Duration.ofMinutes(30);
  private static final String POM =
      """
      <project><modelVersion>4.0.0</modelVersion>
      <groupId>field</groupId><artifactId>%s</artifactId><version>1</version>%s</project>
      """;
  private static final String DEPENDENCY =
      "<dependency><groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version></dependency>";

  private Programs() {}

  /** Fetches the libraries of all these cases in one run of Maven. */
  static void resolve(List<FieldCase> cases) throws IOException {
    var modules = new ArrayList<String>();
    for (FieldCase next : cases) {
      String dependencies =
          next.dependencies().stream()
              .map(coordinates -> DEPENDENCY.formatted((Object[]) coordinates.split(":")))
              .collect(joining("", "<dependencies>", "</dependencies>"));
      writePom(BUILD.resolve(next.name()), dependencies);
      modules.add("<module>" + next.name() + "</module>");
    }
    writePom(
        BUILD, "<packaging>pom</packaging><modules>" + String.join("", modules) + "</modules>");
    var maven =
        new ProcessBuilder(
            Project.file("mvnw").toString(),
            "--batch-mode",
            "--quiet",
            "--file",
            BUILD.toString(),
            "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath",
            "-Dmdep.outputFile=libraries");
    Run.of(maven.directory(Project.file("").toFile()), FETCHING).succeeded();
  }

  /** Compiles a resolved case and the parts of the rig that it uses. Returns its class path. */
  static String compile(FieldCase program) throws IOException {
    Path classes = Files.createDirectories(BUILD.resolve(program.name()).resolve("classes"));
    String libraries = Files.readString(classes.resolveSibling("libraries"));
    String classPath =
        libraries.isEmpty() ? classes.toString() : classes + File.pathSeparator + libraries;
    var messages = new StringWriter();
    var log = new PrintWriter(messages);
    int status =
        ToolProvider.findFirst("javac")
            .orElseThrow()
            .run(
                log,
                log,
                "--release",
                "17",
                "-proc:none",
                "-Xprefer:source",
                "-Werror",
                "-Xlint:all,-serial,-classfile,-path,-try",
                "-cp",
                classPath,
                "-sourcepath",
                FieldCase.MODULE.resolve("rig").toString(),
                "-d",
                classes.toString(),
                program.source().toString());
    if (status != 0) {
      throw new IllegalStateException(program + " does not compile:\n" + messages);
    }
    return classPath;
  }

  private static void writePom(Path folder, String body) throws IOException {
    Files.writeString(
        Files.createDirectories(folder).resolve("pom.xml"),
        POM.formatted(folder.getFileName(), body));
  }
}
