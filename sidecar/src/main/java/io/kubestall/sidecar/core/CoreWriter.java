package io.kubestall.sidecar.core;

import io.kubestall.sidecar.attach.Obstacle;
import io.kubestall.sidecar.attach.Unreachable;
import io.kubestall.sidecar.process.JvmProcess;
import io.kubestall.sidecar.request.Declined;
import io.kubestall.sidecar.request.DumpOrder;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.time.Duration;

/**
 * A run of the native program's {@code write-core}. The JVM stands still for as long as it lives.
 */
final class CoreWriter implements Closeable {
  private static final String PROGRAM =
      System.getProperty("kubestall.native", "/kubestall/sidecar");
  private static final Duration STALL = Duration.ofSeconds(10);

  // The exit codes of core.h, and that of SIGKILL.
  private static final int FILTERED = 3;
  private static final int DENIED = 4;
  private static final int ENDED = 5;
  private static final int TOO_MANY_MAPPINGS = 6;
  private static final int KILLED = 137;

  private final JvmProcess jvm;
  private final Duration maxPause;
  private final Process process;

  CoreWriter(JvmProcess jvm, Duration maxPause) throws IOException {
    this.jvm = jvm;
    this.maxPause = maxPause;
    this.process =
        new ProcessBuilder(
                PROGRAM,
                "write-core",
                "--pid",
                Long.toString(jvm.pid()),
                "--max-pause-ms",
                Long.toString(maxPause.toMillis()),
                "--max-stall-ms",
                Long.toString(STALL.toMillis()))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
  }

  /** The core, once the JVM is held. */
  InputStream awaitStart() throws Declined, IOException {
    var core = new PushbackInputStream(process.getInputStream());
    int first = core.read();
    if (first < 0) {
      awaitEnd();
    }
    core.unread(first);
    return core;
  }

  /** Fails unless the core was whole. */
  void awaitEnd() throws Declined, IOException {
    int code = process.onExit().join().exitValue();
    if (code == 0) {
      return;
    }
    if (code == ENDED || !jvm.alive()) {
      throw new Unreachable(Obstacle.ENDED);
    }
    throw switch (code) {
      case FILTERED -> PtraceDenial.filtered();
      case DENIED -> PtraceDenial.of(jvm);
      case TOO_MANY_MAPPINGS ->
          new Declined(
              "TooManyMappings",
              "The JVM has more memory mappings than jhsdb can read from a core",
              "Take the core from the node with gcore, and read it with gdb.");
      case KILLED ->
          new Declined(
              "PauseCutShort",
              "The JVM was released before its core was whole: the pause reached "
                  + DumpOrder.seconds(maxPause)
                  + ", the transfer stalled for "
                  + DumpOrder.seconds(STALL)
                  + ", or memory ran out",
              "Check the connection to the storage, or raise the liveness probe's failureThreshold and spec.timeout.");
      default -> new Declined("Failed", "The core's writer exited with " + code, "Inspect again.");
    };
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
