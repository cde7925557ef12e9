package shop;

import static shop.Callers.requests;
import static shop.JettyServer.jetty;
import static shop.Peers.PEER;
import static shop.Progress.stalled;

import dev.failsafe.Failsafe;
import dev.failsafe.RetryPolicy;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;

/**
 * The peer refuses connections and the Failsafe policy has no limit, so every request retries for
 * ever.
 */
public class Shipping {
  static final RetryPolicy<Object> ENDLESS =
      RetryPolicy.builder().withMaxRetries(-1).withDelay(Duration.ofMillis(500)).build();

  static void book() {
    Failsafe.with(ENDLESS).run(Shipping::callCarrier);
  }

  static void callCarrier() throws IOException {
    URI.create("http://127.0.0.1:" + PEER + "/bookings").toURL().openStream().close();
  }

  public static void main(String[] args) throws Exception {
    jetty(200, body -> book());
    requests(24);
    stalled();
  }
}
