package io.kubestall.scenarios;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.HashSet;

/**
 * A webhook receiver on port 8080 that prints each request on a line: path, answer, id, timestamp,
 * signature, body. It refuses the first attempt at a body that holds the word {@code flaky}. It
 * also stands in for Ollama, and then hangs up on the word {@code outage}.
 */
public final class WebhookSink {
  private WebhookSink() {}

  public static void main(String[] args) throws IOException {
    var seen = new HashSet<String>();
    HttpServer server = HttpServer.create(new InetSocketAddress(8080), 0);
    server.createContext(
        "/",
        request -> {
          String body = new String(request.getRequestBody().readAllBytes(), UTF_8);
          String path = request.getRequestURI().getPath();
          var headers = request.getRequestHeaders();
          int code =
              body.contains("flaky") && seen.add(path + headers.getFirst("webhook-id")) ? 503 : 200;
          System.out.println(
              String.join(
                  " ",
                  path,
                  "" + code,
                  headers.getFirst("webhook-id"),
                  headers.getFirst("webhook-timestamp"),
                  headers.getFirst("webhook-signature"),
                  body));
          if (!path.equals("/api/chat")) {
            ProbedServer.answer(request, code, "ok");
          } else if (body.contains("outage")) {
            request.close();
          } else {
            String told = body.contains("transfer-1") ? "transfer-1" : "nothing";
            ProbedServer.answer(
                request,
                code,
                "{\"message\":{\"content\":\"The stand-in was told of "
                    + told
                    + ".\"},\"done\":true}\n");
          }
        });
    server.start();
    System.out.println("READY");
  }
}
