package shop;

import static shop.BodyPeer.bodyPeer;
import static shop.Progress.done;
import static shop.Progress.stalled;
import static shop.Threads.pool;
import static shop.Threads.task;

import java.io.IOException;
import java.util.concurrent.ExecutorService;
import org.apache.http.client.methods.HttpGet;
import org.apache.http.impl.client.CloseableHttpClient;
import org.apache.http.impl.client.HttpClients;

/**
 * Responses are never closed, so the Apache HttpClient pool has no connection left and every caller
 * waits for a lease.
 */
public class LeaseLeak {
  static final CloseableHttpClient CLIENT = HttpClients.createDefault();

  static int status(int peer) throws IOException {
    return CLIENT
        .execute(new HttpGet("http://127.0.0.1:" + peer + "/"))
        .getStatusLine()
        .getStatusCode();
  }

  public static void main(String[] args) throws Exception {
    int peer = bodyPeer();
    status(peer);
    ExecutorService pollers = pool("poller", 8);
    for (int i = 0; i < 30; i++) {
      pollers.execute(
          task(
              () -> {
                status(peer);
                done();
              }));
    }
    stalled();
  }
}
