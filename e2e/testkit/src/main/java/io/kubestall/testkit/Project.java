package io.kubestall.testkit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The checkout that is being tested. */
public final class Project {
  private Project() {}

  /** A file of the checkout. Outside Maven the working directory has to be its root. */
  public static Path file(String relative) {
    return Path.of(System.getProperty("kubestall.root", "")).resolve(relative).toAbsolutePath();
  }

  /** The version of its jars, images and chart. */
  public static String version() {
    try {
      return Files.readString(file("pom.xml"))
          .replaceFirst("(?s).*?<version>(.*?)</version>.*", "$1");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
