package io.kubestall.scenarios;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A server on port 8080 that works until it is told to stall. {@code /healthz} needs a ledger's
 * lock, and {@code /metrics} counts a consumer's orders; {@code /stall} deadlocks the ledgers.
 */
public final class ProbedServer {
  private ProbedServer() {}

  public static void main(String[] args) throws Exception {
    var savings = new Ledger();
    var checking = new Ledger();
    var orders = new AtomicLong();
    var bothLocked = new CountDownLatch(2);
    Stage.start(
        "consumer",
        () ->
            Stage.repeat(
                () -> {
                  orders.addAndGet(savings.balance() + 10);
                  Thread.sleep(100);
                }));

    HttpServer server = HttpServer.create(new InetSocketAddress(8080), 0);
    server.setExecutor(Executors.newCachedThreadPool());
    server.createContext(
        "/healthz", request -> answer(request, 200, "balance " + savings.balance()));
    server.createContext(
        "/metrics",
        request ->
            answer(
                request,
                200,
                "# TYPE orders_total counter\norders_total{shop=\"eu\"} " + orders + "\n"));
    server.createContext(
        "/stall",
        request -> {
          Stage.start("transfer-1", () -> savings.move(checking, bothLocked));
          Stage.start("transfer-2", () -> checking.move(savings, bothLocked));
          answer(request, 200, "stalling");
        });
    server.start();
    System.out.println("READY");
  }

  static void answer(HttpExchange request, int code, String text) throws IOException {
    byte[] body = text.getBytes(UTF_8);
    request.sendResponseHeaders(code, body.length);
    try (OutputStream out = request.getResponseBody()) {
      out.write(body);
    }
  }
}
