package shop;

import static shop.Peers.PEER;
import static shop.Peers.child;
import static shop.Progress.stalled;
import static shop.Reply.http;
import static shop.Threads.pool;
import static shop.Threads.task;

import java.io.InputStream;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.client.HttpClient;
import org.eclipse.jetty.client.InputStreamResponseListener;

/**
 * The peer sends the start of each body and no more, and all six workers wait for the rest in
 * Jetty's client.
 */
public class Shards {
  static byte[] search(HttpClient client) throws Exception {
    var listener = new InputStreamResponseListener();
    client.newRequest("http://127.0.0.1:" + PEER + "/select").send(listener);
    listener.get(1, TimeUnit.MINUTES);
    try (InputStream body = listener.getInputStream()) {
      return body.readAllBytes();
    }
  }

  static class Peer {
    public static void main(String[] args) throws Exception {
      http(uri -> new Reply(0, "application/json", "{\"hits\": [", true));
    }
  }

  public static void main(String[] args) throws Exception {
    child(Peer.class);
    var client = new HttpClient();
    client.setIdleTimeout(0);
    client.start();
    ExecutorService searches = pool("search", 6);
    for (int i = 0; i < 30; i++) {
      searches.execute(task(() -> search(client)));
    }
    stalled();
  }
}
