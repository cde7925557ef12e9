package shop;

import static shop.Callers.requests;
import static shop.Peers.PORT;
import static shop.Progress.awaitDone;
import static shop.Progress.done;
import static shop.Progress.healthy;
import static shop.Threads.keep;

import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServerRequest;

/** Healthy: a Vert.x server holds twenty open streams of server-sent events, and has no news. */
public class Ticker {
  static void subscribe(HttpServerRequest request) {
    keep(request.response())
        .setChunked(true)
        .putHeader("Content-Type", "text/event-stream")
        .write("data: hello\n\n")
        .onSuccess(sent -> done());
  }

  public static void main(String[] args) throws Exception {
    Vertx.vertx()
        .createHttpServer()
        .requestHandler(Ticker::subscribe)
        .listen(PORT, "127.0.0.1")
        .await();
    requests(20);
    awaitDone(20);
    healthy();
  }
}
