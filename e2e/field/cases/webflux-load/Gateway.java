package shop;

import static shop.Peers.PEER;
import static shop.Peers.PORT;
import static shop.Peers.child;
import static shop.Progress.healthy;
import static shop.Reply.http;

import java.time.Duration;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.function.client.WebClient;
import reactor.core.publisher.Mono;

/** Healthy: a WebFlux server answers twenty requests a second, each with a call to a peer. */
@SpringBootApplication
@RestController
public class Gateway {
  final WebClient prices = WebClient.create("http://127.0.0.1:" + PEER);

  @GetMapping("/")
  public Mono<String> price() {
    return Mono.delay(Duration.ofMillis(10)).then(prices.get().retrieve().bodyToMono(String.class));
  }

  static class Peer {
    public static void main(String[] args) throws Exception {
      http(uri -> Reply.after(0));
    }
  }

  public static void main(String[] args) throws Exception {
    child(Peer.class);
    SpringApplication.run(Gateway.class, "--server.address=127.0.0.1", "--server.port=" + PORT);
    child(Load.class);
    healthy();
  }
}
