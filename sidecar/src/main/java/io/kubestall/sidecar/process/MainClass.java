package io.kubestall.sidecar.process;

import java.util.List;
import java.util.Set;

/** Finds what a JVM runs on its command line. */
final class MainClass {
  private static final Set<String> TAKE_A_VALUE =
      Set.of(
          "-cp",
          "-classpath",
          "--class-path",
          "-p",
          "--module-path",
          "--upgrade-module-path",
          "--add-modules",
          "--add-opens",
          "--add-exports",
          "--add-reads",
          "--patch-module",
          "--limit-modules",
          "--enable-native-access",
          "--source");

  private static final Set<String> JVM_SWITCHES = Set.of("--module", "--enable-preview");

  private MainClass() {}

  /** The main class, module or jar; the program's name where a launcher of its own hides them. */
  static String in(List<String> arguments) {
    String program = arguments.isEmpty() ? "" : arguments.get(0);
    if (program.equals("java") || program.endsWith("/java")) {
      boolean afterFile = false;
      for (int i = 1; i < arguments.size(); i++) {
        String word = arguments.get(i);
        if (word.startsWith("--module=")) {
          return word.substring(word.indexOf('=') + 1);
        } else if (TAKE_A_VALUE.contains(word)) {
          i++;
        } else if (word.startsWith("@")) {
          afterFile = true;
        } else if (afterFile && word.matches("--[^=]+") && !JVM_SWITCHES.contains(word)) {
          // The file named the main class, and this is the program's own option.
          break;
        } else if (!word.startsWith("-")) {
          return word;
        }
      }
    }
    return program;
  }
}
