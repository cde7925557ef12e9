package io.kubestall.cli.kubectl;

import io.kubestall.cli.shell.Failure;
import java.util.Locale;
import java.util.regex.Pattern;

/** The names of Kubernetes objects. One that has passed here is no flag and no path. */
final class Names {
  private static final Pattern NAME = Pattern.compile("[a-z0-9]([-a-z0-9.]{0,251}[a-z0-9])?");
  private static final int LONGEST_PREFIX = 50;

  private Names() {}

  static String checked(String name) {
    if (!NAME.matcher(name).matches()) {
      throw new Failure(
          "'" + name + "' is not the name of a Kubernetes object",
          "A name has lower-case letters, digits, dashes and dots.");
    }
    return name;
  }

  /** A value for generateName that resembles the text. */
  static String generated(String text) {
    String plain = text.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
    String stem =
        plain.substring(0, Math.min(plain.length(), LONGEST_PREFIX)).replaceAll("^-|-$", "");
    return (stem.isEmpty() ? "pods" : stem) + "-";
  }
}
