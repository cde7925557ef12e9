package io.kubestall.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A command that ran to its end. */
public record Run(List<String> command, int exitCode, String out, String err) {
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  public static Run of(String... command) {
    return of(new ProcessBuilder(command));
  }

  /** Runs the command with its output captured, and ends it if it hangs. */
  public static Run of(ProcessBuilder builder) {
    return of(builder, PATIENCE);
  }

  /** The same, for a command that may take longer than most. */
  public static Run of(ProcessBuilder builder, Duration patience) {
    try {
      Path out = Files.createTempFile("kubestall-run", ".out");
      Path err = Files.createTempFile("kubestall-run", ".err");
      Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
      try {
        process.getOutputStream().close();
        if (!process.waitFor(patience.toSeconds(), TimeUnit.SECONDS)) {
          throw new IllegalStateException(builder.command() + " still runs after " + patience);
        }
        return new Run(List.copyOf(builder.command()), process.exitValue(), text(out), text(err));
      } finally {
        process.destroyForcibly();
        Files.delete(out);
        Files.delete(err);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  /** The standard output of a command that had to succeed. */
  public String succeeded() {
    if (exitCode != 0) {
      throw new IllegalStateException(command + " exited with " + exitCode + ":\n" + out + err);
    }
    return out;
  }

  private static String text(Path file) throws IOException {
    return new String(Files.readAllBytes(file), UTF_8);
  }
}
