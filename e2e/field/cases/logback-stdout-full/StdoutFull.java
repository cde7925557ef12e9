package shop;

import static shop.Progress.done;
import static shop.Progress.stalled;
import static shop.Threads.pool;
import static shop.UnreadStdout.unreadStdout;

import java.util.concurrent.ExecutorService;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Nobody reads stdout, so one thread stays in a write with the appender lock and the others queue
 * behind it.
 */
public class StdoutFull {
  static void work(Logger log) {
    for (int i = 0; ; i++) {
      log.info("step {} of a long job", i);
      done();
    }
  }

  public static void main(String[] args) throws Exception {
    unreadStdout();
    Logger log = LoggerFactory.getLogger("job");
    ExecutorService jobs = pool("job", 8);
    for (int i = 0; i < 8; i++) {
      jobs.execute(() -> work(log));
    }
    stalled();
  }
}
