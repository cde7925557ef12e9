package io.kubestall.sidecar.attach;

import java.nio.channels.ClosedByInterruptException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Sleeps, and reports an interrupt the way that I/O does. */
public final class Pause {
  private Pause() {}

  /** Returns at once if the time is not positive. */
  public static void of(Duration time) throws ClosedByInterruptException {
    try {
      TimeUnit.NANOSECONDS.sleep(time.toNanos());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ClosedByInterruptException();
    }
  }
}
