package io.kubestall.sidecar.attach;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;

/** A way to run diagnostic commands in a JVM. */
@FunctionalInterface
public interface Diagnostics {
  /**
   * Runs a command as jcmd takes it, and gives its output, which the caller closes.
   *
   * @param patience how long the JVM may stay silent
   * @throws Unreachable if the JVM cannot be asked at all
   * @throws InterruptedIOException if it stays silent
   * @throws IOException if it refuses this command
   */
  InputStream run(String command, Duration patience) throws IOException;
}
