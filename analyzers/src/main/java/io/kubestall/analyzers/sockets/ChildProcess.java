package io.kubestall.analyzers.sockets;

import java.time.Duration;

/**
 * A process that the JVM started, or that one of those did.
 *
 * @param channel the kernel function that it sleeps in
 */
public record ChildProcess(long pid, String name, String channel, Duration cpu) {
  static ChildProcess of(Fields line) {
    return new ChildProcess(
        line.number("pid"),
        line.text("name"),
        line.text("channel"),
        Duration.ofNanos(line.number("cpu")));
  }

  /** Whether it waits for someone to read its output, or to write its input. */
  public boolean isBlockedOnPipe() {
    return channel.contains("pipe_");
  }

  /** Whether it waits for someone to read its output. */
  public boolean isBlockedWriting() {
    return channel.contains("pipe_write");
  }
}
