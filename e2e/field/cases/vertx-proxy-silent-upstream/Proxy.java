package shop;

import static shop.Callers.requests;
import static shop.Peers.PEER;
import static shop.Peers.PORT;
import static shop.Progress.done;
import static shop.Progress.stalled;
import static shop.SilentPeer.silentPeer;

import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;

/**
 * A Vert.x proxy's upstream never answers, so its five connections are taken and every request
 * waits on no thread.
 */
public class Proxy {
  static void relay(HttpClient client, HttpServerRequest request) {
    client
        .request(HttpMethod.GET, PEER, "127.0.0.1", request.uri())
        .compose(HttpClientRequest::send)
        .compose(HttpClientResponse::body)
        .compose(request.response()::end)
        .onSuccess(sent -> done());
  }

  public static void main(String[] args) throws Exception {
    silentPeer();
    Vertx vertx = Vertx.vertx();
    HttpClient client = vertx.createHttpClient();
    vertx
        .createHttpServer()
        .requestHandler(request -> relay(client, request))
        .listen(PORT, "127.0.0.1")
        .await();
    requests(20);
    stalled();
  }
}
