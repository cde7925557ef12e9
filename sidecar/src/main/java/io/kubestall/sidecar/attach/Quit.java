package io.kubestall.sidecar.attach;

import io.kubestall.sidecar.process.JvmProcess;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;

/** The one place that signals a process. */
public final class Quit {
  /** The sidecar's native program, since its image has no shell and Java cannot send SIGQUIT. */
  private static final String PROGRAM = System.getProperty("kubestall.native", "");

  private Quit() {}

  /** Sends SIGQUIT, unless the JVM might die of it. */
  public static void send(JvmProcess jvm) throws IOException {
    if (!jvm.survivesQuit()) {
      Obstacle why = jvm.hasUnknownThreadNames() ? Obstacle.UNKNOWN_NAMES : Obstacle.NO_HANDLER;
      throw new Unreachable(jvm.alive() ? why : Obstacle.ENDED);
    }
    String pid = Long.toString(jvm.pid());
    List<String> command =
        PROGRAM.isEmpty()
            ? List.of("/bin/sh", "-c", "kill -QUIT " + pid)
            : List.of(PROGRAM, "quit", pid);
    try {
      if (new ProcessBuilder(command).start().waitFor() != 0) {
        throw new Unreachable(jvm.alive() ? Obstacle.DENIED : Obstacle.ENDED);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("Interrupted while signalling " + pid);
    }
  }
}
