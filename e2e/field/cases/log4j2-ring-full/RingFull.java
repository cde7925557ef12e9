package shop;

import static shop.Callers.requests;
import static shop.Progress.stalled;
import static shop.TomcatServer.serve;
import static shop.UnreadStdout.unreadStdout;

import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;

/**
 * Log4j2's background thread is stuck in its appender (stdout is not read), the ring buffer is
 * full, and every request waits to publish.
 */
public class RingFull {
  static void checkout(Logger log) {
    for (int i = 0; i < 1_000_000; i++) {
      log.error("item {} of the basket could not be priced", i);
    }
  }

  public static void main(String[] args) throws Exception {
    System.setProperty(
        "log4j2.contextSelector", "org.apache.logging.log4j.core.async.AsyncLoggerContextSelector");
    System.setProperty("log4j2.asyncLoggerRingBufferSize", "1024");
    unreadStdout();
    Logger log = LogManager.getLogger("checkout");
    serve(200, () -> checkout(log));
    requests(44);
    stalled();
  }
}
