package io.kubestall.testkit;

import java.nio.file.Path;

/** The checkout that is being tested. */
public final class Project {
  private Project() {}

  /** A file of the checkout. Outside Maven the working directory has to be its root. */
  public static Path file(String relative) {
    return Path.of(System.getProperty("kubestall.root", "")).resolve(relative).toAbsolutePath();
  }
}
