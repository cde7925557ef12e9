package shop;

import static shop.Callers.requests;
import static shop.Load.get;
import static shop.Peers.PEER;
import static shop.Peers.PORT;
import static shop.Peers.child;
import static shop.Peers.freezePeers;
import static shop.Progress.done;
import static shop.Progress.stalled;
import static shop.Reply.http;

import java.time.Duration;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.function.client.WebClient;
import reactor.core.publisher.Mono;

/**
 * The HTTP peer is frozen, and every WebFlux request waits for it on no thread; only the sockets
 * show it.
 */
@SpringBootApplication
@RestController
public class Gateway {
  final WebClient prices = WebClient.create("http://127.0.0.1:" + PEER);

  @GetMapping("/")
  public Mono<String> price() {
    return Mono.delay(Duration.ofMillis(10))
        .then(prices.get().retrieve().bodyToMono(String.class))
        .doOnSuccess(price -> done());
  }

  static class Peer {
    public static void main(String[] args) throws Exception {
      http(uri -> Reply.after(0));
    }
  }

  public static void main(String[] args) throws Exception {
    child(Peer.class);
    SpringApplication.run(Gateway.class, "--server.address=127.0.0.1", "--server.port=" + PORT);
    for (int i = 0; i < 10; i++) {
      get();
    }
    freezePeers();
    requests(16);
    stalled();
  }
}
