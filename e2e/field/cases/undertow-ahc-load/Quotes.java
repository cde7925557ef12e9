package shop;

import static shop.Peers.PEER;
import static shop.Peers.child;
import static shop.Progress.healthy;
import static shop.Reply.http;
import static shop.UndertowServer.undertow;

import org.asynchttpclient.AsyncHttpClient;
import org.asynchttpclient.Dsl;

/**
 * Healthy: Undertow's four workers spend most of their time on AsyncHttpClient calls that take 400
 * ms.
 */
public class Quotes {
  static String quote(AsyncHttpClient client) throws Exception {
    return client
        .prepareGet("http://127.0.0.1:" + PEER + "/quote")
        .execute()
        .get()
        .getResponseBody();
  }

  static class Peer {
    public static void main(String[] args) throws Exception {
      http(uri -> Reply.after(400));
    }
  }

  public static void main(String[] args) throws Exception {
    child(Peer.class);
    AsyncHttpClient client = Dsl.asyncHttpClient();
    undertow(4, () -> quote(client));
    child(Load.class);
    healthy();
  }
}
