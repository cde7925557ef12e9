package shop;

import static shop.Callers.requests;
import static shop.Peers.PORT;
import static shop.Progress.stalled;
import static shop.TomcatServer.serve;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;

/** Every server worker makes an HTTP call to its own server, which has no worker left to answer. */
public class SelfCall {
  static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  static void callOwnService() throws Exception {
    CLIENT.send(
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + PORT + "/inner")).build(),
        HttpResponse.BodyHandlers.discarding());
  }

  public static void main(String[] args) throws Exception {
    serve(
        50,
        () -> {
          Thread.sleep(2000);
          callOwnService();
        });
    requests(60);
    Thread.sleep(2000);
    stalled();
  }
}
