package shop;

import static shop.Callers.requests;
import static shop.Progress.done;
import static shop.Progress.doneSoFar;
import static shop.Progress.stalled;
import static shop.Threads.pool;
import static shop.TomcatServer.serve;

import java.io.IOException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/**
 * A failure left a ReentrantLock locked and its owner went back to the Tomcat pool; connection
 * checks wait for ever.
 */
public class LeakedChannelLock {
  static final Lock CHANNEL = new ReentrantLock();

  static void send() throws IOException {
    CHANNEL.lock();
    if (doneSoFar() == 0) {
      throw new IOException("connection reset");
    }
    CHANNEL.unlock();
  }

  static void isValid() {
    CHANNEL.lock();
    CHANNEL.unlock();
    done();
  }

  public static void main(String[] args) throws Exception {
    serve(200, LeakedChannelLock::send);
    requests(1);
    Thread.sleep(3000);
    ExecutorService checks = pool("health", 3);
    for (int i = 0; i < 3; i++) {
      checks.execute(LeakedChannelLock::isValid);
    }
    stalled();
  }
}
