package shop;

import static shop.Callers.requests;
import static shop.Progress.stalled;
import static shop.SilentPeer.silentPeer;
import static shop.UndertowServer.undertow;

import java.time.Duration;
import org.asynchttpclient.AsyncHttpClient;
import org.asynchttpclient.Dsl;

/** Every Undertow worker waits on an AsyncHttpClient future, and the peer never answers. */
public class Quotes {
  static String quote(AsyncHttpClient client, int peer) throws Exception {
    return client
        .prepareGet("http://127.0.0.1:" + peer + "/quote")
        .execute()
        .get()
        .getResponseBody();
  }

  public static void main(String[] args) throws Exception {
    int peer = silentPeer();
    Duration day = Duration.ofDays(1);
    AsyncHttpClient client =
        Dsl.asyncHttpClient(Dsl.config().setRequestTimeout(day).setReadTimeout(day));
    undertow(16, () -> quote(client, peer));
    requests(30);
    stalled();
  }
}
