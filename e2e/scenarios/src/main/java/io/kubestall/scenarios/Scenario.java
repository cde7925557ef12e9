package io.kubestall.scenarios;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * One run of a program, and what an inspection of it must find.
 *
 * @param variant the program's argument, or empty
 * @param kind the one finding above Info; empty for a healthy look-alike
 * @param culprits a regular expression that the culprits match, sorted and joined by commas
 * @param victims how many threads are held up
 * @param mark names the expected line, as {@code File:mark} for a comment {@code stalls: mark}
 * @param says words of the summary
 */
public record Scenario(
    Class<?> program,
    String variant,
    String kind,
    String culprits,
    int victims,
    String mark,
    String says) {

  public boolean isHealthy() {
    return kind.isEmpty();
  }

  public int oldestJdk() {
    if (program == Carriers.class || variant.startsWith("virtual")) {
      return 21;
    }
    // Older dumps do not name the class that is awaited, and here it cannot be deduced.
    if (variant.equals("subclass-init")) {
      return 17;
    }
    // JDK 8 is too old for their libraries, and takes no hosts file.
    return program == Leases.class
            || program == WebServer.class
            || variant.startsWith("logback")
            || List.of("http", "dns").contains(variant)
        ? 11
        : 8;
  }

  /** Whether its virtual threads keep running, so that a JSON dump might crash it. */
  public boolean mountsThreads() {
    return variant.equals("virtual-in-order")
        || (program == Carriers.class && variant.equals("busy"));
  }

  /** Whether it keeps a core busy for as long as it runs. */
  public boolean spins() {
    return kind.equals("HotThread") || variant.equals("computing");
  }

  public List<String> jvmOptions() {
    if (program == Carriers.class) {
      return List.of("-Djdk.virtualThreadScheduler.parallelism=2");
    }
    return program == Loops.class
        ? List.of("--add-opens=java.base/java.util=ALL-UNNAMED")
        : List.of();
  }

  /** The end of the expected location, such as {@code (Ledger.java:42)}, read from the sources. */
  public Optional<String> line(Path checkout) {
    if (mark.isEmpty()) {
      return Optional.empty();
    }
    int colon = mark.indexOf(':');
    String file = (colon < 0 ? program.getSimpleName() : mark.substring(0, colon)) + ".java";
    try {
      List<String> lines =
          Files.readAllLines(
              checkout.resolve("e2e/scenarios/src/main/java/io/kubestall/scenarios").resolve(file));
      for (int i = 0; i < lines.size(); i++) {
        if (lines.get(i).endsWith("// stalls: " + mark.substring(colon + 1))) {
          return Optional.of("(" + file + ":" + (i + 1) + ")");
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    throw new IllegalStateException("No line of " + file + " is marked " + mark);
  }

  @Override
  public String toString() {
    return (program.getSimpleName() + " " + variant).strip();
  }
}
