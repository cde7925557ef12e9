package shop;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.concurrent.Executors;
import java.util.function.Function;

/** What an HTTP peer sends after a delay. A reply that streams stays open after its body. */
record Reply(int delayMillis, String type, String body, boolean streams) {
  static Reply after(int delayMillis) {
    return new Reply(delayMillis, "text/plain", "ok", false);
  }

  /** In a child: serves HTTP, with a thread for each request. */
  static void http(Function<URI, Reply> replies) throws IOException {
    HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", Peers.PEER), 500);
    server.setExecutor(Executors.newCachedThreadPool());
    server.createContext(
        "/",
        exchange ->
            Threads.task(() -> replies.apply(exchange.getRequestURI()).send(exchange)).run());
    server.start();
    Peers.up();
  }

  private void send(HttpExchange exchange) throws IOException, InterruptedException {
    Thread.sleep(delayMillis);
    exchange.getResponseHeaders().set("Content-Type", type);
    exchange.sendResponseHeaders(200, streams ? 0 : body.length());
    exchange.getResponseBody().write(body.getBytes(UTF_8));
    exchange.getResponseBody().flush();
    if (!streams) {
      exchange.close();
    }
  }
}
