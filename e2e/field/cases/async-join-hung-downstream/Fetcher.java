package shop;

import static shop.Peers.PEER;
import static shop.Peers.child;
import static shop.Peers.freezePeers;
import static shop.Progress.awaitDone;
import static shop.Progress.stalled;
import static shop.Reply.http;
import static shop.Threads.repeat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;

/** The HTTP peer is frozen, and all four workers wait in join for its response. */
public class Fetcher {
  static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  static void fetch() {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + PEER + "/")).build();
    CLIENT.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join();
  }

  static class Peer {
    public static void main(String[] args) throws Exception {
      http(uri -> Reply.after(300));
    }
  }

  public static void main(String[] args) throws Exception {
    child(Peer.class);
    repeat(4, 5, Fetcher::fetch);
    awaitDone(12);
    freezePeers();
    stalled();
  }
}
