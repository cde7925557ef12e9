package io.kubestall.cli.targets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.kubestall.cli.shell.Failure;
import io.kubestall.cli.shell.Scratch;
import io.kubestall.recording.Secrets;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs scripts through a program, such as ssh, that takes a shell command as its last argument.
 *
 * @param log is told each command and the start of its answer, with secrets masked
 */
record RemoteShell(List<String> prefix, @Nullable Consumer<String> log) {
  private static final Pattern PIECE = Pattern.compile("'([^']*)'|\"([^\"]*)\"|([^\\s'\"]+)|\\s+");
  private static final int LOGGED_BYTES = 2000;
  private static final int QUOTED_LINES = 5;

  /** Splits a prefix at spaces outside quotes. No local shell sees it. */
  static List<String> words(String prefix) {
    var words = new ArrayList<String>();
    Matcher piece = PIECE.matcher(prefix);
    boolean inWord = false;
    for (int at = 0; at < prefix.length(); at = piece.end()) {
      if (!piece.region(at, prefix.length()).lookingAt()) {
        throw new Failure("A quote is left open in --ssh " + prefix, "Close it.");
      }
      String text = piece.group(1) != null ? piece.group(1) : piece.group(2);
      text = text != null ? text : piece.group(3);
      if (text != null) {
        words.add(inWord ? words.remove(words.size() - 1) + text : text);
      }
      inWord = text != null;
    }
    if (words.isEmpty()) {
      throw new Failure("--ssh is empty", "Give the command that logs in: --ssh 'ssh user@host'");
    }
    return words;
  }

  /** The command line for the remote shell, in which every argument is quoted. */
  static String commandLine(String script, List<String> arguments) {
    return Stream.concat(Stream.of(script, "sh"), arguments.stream())
        .map(word -> "'" + word.replace("'", "'\\''") + "'")
        .collect(joining(" ", "sh -c ", ""));
  }

  /** Runs a script to its end and gives its output. */
  byte[] run(String script, List<String> arguments, Duration patience) throws IOException {
    var line = new ArrayList<>(prefix);
    line.add(commandLine(script, arguments));
    tell("> ", prefix.get(0) + " ... " + line.get(prefix.size()));
    try (Scratch scratch = new Scratch()) {
      Path out = scratch.file("out");
      Path err = scratch.file("err");
      var builder = new ProcessBuilder(line).redirectOutput(out.toFile());
      int exitCode = await(builder.redirectError(err.toFile()), patience);
      String said = (head(err) + head(out)).strip();
      tell("< ", "exit " + exitCode + ", " + Files.size(out) + " bytes\n" + said);
      if (exitCode != 0) {
        String first =
            Secrets.standard()
                .mask(said)
                .lines()
                .filter(text -> !text.startsWith("\tat "))
                .limit(QUOTED_LINES)
                .collect(joining(" "));
        throw new IOException(this + " ended with exit code " + exitCode + ": " + first);
      }
      return Files.readAllBytes(out);
    }
  }

  /** The program alone: its arguments may hold a password, and errors go into recordings. */
  @Override
  public String toString() {
    return "`" + prefix.get(0) + "`";
  }

  private void tell(String mark, String text) {
    if (log != null) {
      Secrets.standard().mask(text).lines().map(mark::concat).forEach(log);
    }
  }

  private int await(ProcessBuilder builder, Duration patience) throws IOException {
    Process process;
    try {
      process = builder.start();
    } catch (IOException e) {
      throw new IOException("Cannot run " + this + ". Is it on the PATH?", e);
    }
    try {
      process.getOutputStream().close();
      if (!process.waitFor(patience.toMillis(), TimeUnit.MILLISECONDS)) {
        throw new InterruptedIOException(
            this + " gave no answer in " + patience.toSeconds() + " s");
      }
      return process.exitValue();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("Interrupted while waiting for " + this, e);
    } finally {
      if (process.isAlive()) {
        process.descendants().forEach(ProcessHandle::destroy);
        process.destroy();
      }
    }
  }

  /** Whole lines only, since a secret that is cut in two may not be known for one. */
  private static String head(Path file) throws IOException {
    try (InputStream input = Files.newInputStream(file)) {
      String text = new String(input.readNBytes(LOGGED_BYTES), UTF_8);
      return input.read() < 0 ? text : text.substring(0, text.lastIndexOf('\n') + 1);
    }
  }
}
