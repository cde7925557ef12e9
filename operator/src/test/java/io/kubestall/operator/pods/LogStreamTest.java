package io.kubestall.operator.pods;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import io.fabric8.kubernetes.client.Config;
import io.fabric8.kubernetes.client.ConfigBuilder;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientBuilder;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** With the operator's own HTTP client, since it is that which ends the connection. */
class LogStreamTest {
  private HttpServer server;
  private KubernetesClient client;

  @AfterEach
  void stop() {
    client.close();
    server.stop(0);
  }

  @Test
  void aLogThatWasReadLeavesItsConnectionToOtherRequests() throws IOException {
    Set<InetSocketAddress> connections = ConcurrentHashMap.newKeySet();
    serve(
        exchange -> {
          connections.add(exchange.getRemoteAddress());
          exchange.sendResponseHeaders(200, 0);
          exchange.getResponseBody().write("last words".getBytes(UTF_8));
          exchange.close();
        });

    for (int i = 0; i < 40; i++) {
      try (LogStream log = open()) {
        assertThat(log.readAllBytes()).asString(UTF_8).isEqualTo("last words");
      }
    }

    // A request may come before the last one's connection is back in the pool.
    assertThat(connections).hasSizeLessThan(20);
  }

  @Test
  void aLogThatIsGivenUpEndsItsConnection() throws IOException {
    var cut = new CompletableFuture<IOException>();
    serve(
        exchange -> {
          exchange.sendResponseHeaders(200, 0);
          try {
            while (true) {
              exchange.getResponseBody().write(new byte[4096]);
            }
          } catch (IOException e) {
            cut.complete(e);
          }
        });

    try (LogStream log = open()) {
      assertThat(log.read()).isZero();
    }

    assertThat(cut).succeedsWithin(1, TimeUnit.MINUTES);
  }

  private LogStream open() {
    return new LogStream(client.pods().inNamespace("shop").withName("app"));
  }

  private void serve(HttpHandler log) throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/api/v1/namespaces/shop/pods/app/log", log);
    // The client looks for the pod too, and the server's own refusal would end the connection.
    server.createContext(
        "/",
        exchange -> {
          exchange.sendResponseHeaders(404, -1);
          exchange.close();
        });
    server.start();
    String url = "http://127.0.0.1:" + server.getAddress().getPort();
    client =
        new KubernetesClientBuilder()
            .withConfig(new ConfigBuilder(Config.empty()).withMasterUrl(url).build())
            .build();
  }
}
