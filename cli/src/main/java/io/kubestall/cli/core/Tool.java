package io.kubestall.cli.core;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.kubestall.analyzers.render.Quantities;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs a debugger, which a damaged process or core can keep busy for ever. */
final class Tool {
  private static final Duration WINDING_UP = Duration.ofSeconds(5);

  /** How a run went, and the start of what it wrote to standard error. */
  record Outcome(boolean succeeded, String complaint) {}

  private Tool() {}

  static Outcome run(ProcessBuilder command, Path output, Duration patience) throws IOException {
    Path errors = output.resolveSibling(output.getFileName() + ".errors");
    Process process =
        command.redirectOutput(output.toFile()).redirectError(errors.toFile()).start();
    try {
      process.getOutputStream().close();
      if (!process.waitFor(patience.toMillis(), TimeUnit.MILLISECONDS)) {
        return new Outcome(false, "it did not finish in " + Quantities.duration(patience));
      }
      try (Stream<String> lines = Files.lines(errors, ISO_8859_1)) {
        String complaint =
            lines
                .filter(
                    line ->
                        !line.isBlank()
                            && !line.startsWith("\t")
                            && !line.regionMatches(true, 0, "warning", 0, 7))
                .limit(2)
                .collect(Collectors.joining(" "));
        return new Outcome(
            process.exitValue() == 0,
            complaint.isEmpty() ? "it exited with " + process.exitValue() : complaint);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("Interrupted while " + command.command().get(0) + " ran");
    } finally {
      end(process);
      Files.deleteIfExists(errors);
    }
  }

  /** Politely at first, so that gdb can detach. */
  private static void end(Process process) {
    List<ProcessHandle> all =
        Stream.concat(process.descendants(), Stream.of(process.toHandle())).toList();
    all.forEach(ProcessHandle::destroy);
    for (ProcessHandle handle : all) {
      handle
          .onExit()
          .completeOnTimeout(handle, WINDING_UP.toMillis(), TimeUnit.MILLISECONDS)
          .join()
          .destroyForcibly();
    }
  }
}
