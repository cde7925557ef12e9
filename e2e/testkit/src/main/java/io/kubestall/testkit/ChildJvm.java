package io.kubestall.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;

/** A JVM that a test started, and ends when it is closed. */
public final class ChildJvm implements AutoCloseable {
  /** What a program prints once it is in the state that it exists to show. */
  public static final String READY = "READY";

  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final Duration POLL = Duration.ofMillis(20);

  private final Jdk jdk;
  private final Process process;
  private final Path output;

  private ChildJvm(Jdk jdk, Process process, Path output) {
    this.jdk = jdk;
    this.process = process;
    this.output = output;
  }

  /** Runs a main class from this JVM's class path and waits until it prints {@link #READY}. */
  public static ChildJvm ready(Jdk jdk, List<String> options, Class<?> main, String... arguments) {
    var line = new ArrayList<>(options);
    line.addAll(List.of("-cp", jdk.classPath(main), main.getName()));
    line.addAll(List.of(arguments));
    ChildJvm child = start(jdk, line);
    try {
      child.awaitOutput(text -> text.contains(READY));
      return child;
    } catch (RuntimeException e) {
      child.close();
      throw e;
    }
  }

  /** Runs {@code java} with these arguments and returns at once. */
  public static ChildJvm start(Jdk jdk, List<String> arguments) {
    var line = new ArrayList<>(List.of(jdk.tool("java")));
    line.addAll(arguments);
    return start(jdk, new ProcessBuilder(line));
  }

  /** Runs a command that execs {@code java} in the end, and returns at once. */
  public static ChildJvm start(Jdk jdk, ProcessBuilder builder) {
    try {
      Path output = Files.createTempFile("kubestall-child", ".log");
      builder.redirectErrorStream(true);
      return new ChildJvm(jdk, builder.redirectOutput(output.toFile()).start(), output);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public long pid() {
    return process.pid();
  }

  public Process process() {
    return process;
  }

  /** Its standard output and standard error so far. */
  public String output() {
    try {
      return new String(Files.readAllBytes(output), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Waits until the output satisfies the condition, and returns it. */
  public String awaitOutput(Predicate<String> condition) {
    Instant deadline = Instant.now().plus(PATIENCE);
    while (true) {
      boolean hopeless = !process.isAlive() || Instant.now().isAfter(deadline);
      String text = output();
      if (condition.test(text)) {
        return text;
      }
      if (hopeless) {
        throw new IllegalStateException("The JVM never printed what was awaited:\n" + text);
      }
      LockSupport.parkNanos(POLL.toNanos());
    }
  }

  /** Runs the JDK's own jcmd on it. */
  public String jcmd(String... command) {
    var line = new ArrayList<>(List.of(jdk.tool("jcmd"), Long.toString(pid())));
    line.addAll(List.of(command));
    return Run.of(new ProcessBuilder(line)).succeeded();
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
    try {
      Files.deleteIfExists(output);
      // A killed JVM leaves its attach socket, which would mislead a later JVM with the same pid.
      Files.deleteIfExists(Path.of("/tmp/.java_pid" + pid()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
