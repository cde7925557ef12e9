package shop;

import static shop.Callers.requests;
import static shop.JettyServer.jetty;
import static shop.Progress.stalled;

import dev.failsafe.Bulkhead;
import java.time.Duration;

/**
 * A Failsafe bulkhead has handed its permits to callers that had given up, so every request waits
 * for one.
 */
public class Payments {
  static final int PERMITS = 4;
  static final Bulkhead<Object> GATEWAY = Bulkhead.of(PERMITS);

  static void charge() throws InterruptedException {
    GATEWAY.acquirePermit(Duration.ofHours(1));
    GATEWAY.releasePermit();
  }

  /** A burst in which as many callers time out as there are permits. */
  static void burst() throws InterruptedException {
    for (int i = 0; i < 2 * PERMITS; i++) {
      GATEWAY.tryAcquirePermit(Duration.ofMillis(10));
    }
    for (int i = 0; i < PERMITS; i++) {
      GATEWAY.releasePermit();
    }
  }

  public static void main(String[] args) throws Exception {
    burst();
    jetty(200, body -> charge());
    requests(30);
    stalled();
  }
}
