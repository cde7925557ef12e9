package io.kubestall.cli.targets;

import io.kubestall.cli.shell.Failure;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A word that picks JVMs: {@code all}, a pid, or part of a main class's name in any case. */
public record Selector(String word) {
  public static final Selector ALL = new Selector("all");

  /** An empty word would match every JVM, and is most often a variable that was never set. */
  public Selector {
    if (word.isBlank()) {
      throw new Failure("A target is empty", "Name a pid, a main class or a file, or `all`.");
    }
  }

  public boolean matches(@Nullable Long pid, String mainClass) {
    if (isPid()) {
      return pid != null && pid == pid();
    }
    return isAll() || mainClass.toLowerCase(Locale.ROOT).contains(word.toLowerCase(Locale.ROOT));
  }

  boolean isAll() {
    return word.equalsIgnoreCase("all");
  }

  boolean isPid() {
    return word.matches("\\d{1,18}");
  }

  long pid() {
    return Long.parseLong(word);
  }

  /** Completes "No JVM ...". */
  String describe() {
    if (isPid()) {
      return "with pid " + word;
    }
    return isAll() ? "at all" : "whose main class contains '" + word + "'";
  }
}
