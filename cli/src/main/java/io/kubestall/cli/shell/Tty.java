package io.kubestall.cli.shell;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.Console;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What the operating system knows about the terminal. */
final class Tty {
  static final File DEVICE = new File("/dev/tty");

  /** In characters. */
  record Size(int rows, int columns) {}

  private Tty() {}

  /** Whether standard output (1) or standard error (2) is a terminal. */
  static boolean isTerminal(int descriptor) {
    try {
      String device =
          Files.readSymbolicLink(Path.of("/proc/self/fd", Integer.toString(descriptor))).toString();
      return device.startsWith("/dev/pts/")
          || device.startsWith("/dev/tty")
          || device.equals("/dev/console");
    } catch (IOException notLinux) {
      return hasConsole();
    }
  }

  static Size size() {
    String[] words = stty("size").orElse("").split(" ", -1);
    return words.length == 2 && words[0].matches("[1-9]\\d*") && words[1].matches("[1-9]\\d*")
        ? new Size(Integer.parseInt(words[0]), Integer.parseInt(words[1]))
        : new Size(24, 80);
  }

  /** What stty prints; empty where there is none or it fails. */
  static Optional<String> stty(String... arguments) {
    var line = new ArrayList<>(List.of("stty"));
    line.addAll(List.of(arguments));
    try {
      Process stty = new ProcessBuilder(line).redirectInput(DEVICE).start();
      String answer = new String(stty.getInputStream().readAllBytes(), US_ASCII).strip();
      return stty.onExit().join().exitValue() == 0 ? Optional.of(answer) : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  @SuppressWarnings("SystemConsoleNull") // It is null on JDK 17 where there is no terminal.
  private static boolean hasConsole() {
    Console console = System.console();
    try {
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJdk22) {
      return true;
    }
  }
}
