package io.kubestall.scenarios;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.concurrent.ExecutorService;

/** Work that waits on the network for ever, and threads whose job is to wait. */
public final class Sockets {
  private Sockets() {}

  public static void main(String[] args) throws Exception {
    switch (args[0]) {
      case "read" -> {
        Socket peer = Peers.silent();
        Stage.pool("worker", 1).execute(Stage.unchecked(() -> ping(peer)));
      }
      case "virtual-read" -> {
        Socket peer = Peers.silent();
        Stage.startVirtual("worker-1", () -> ping(peer));
      }
      case "http" -> {
        var request =
            HttpRequest.newBuilder(URI.create(Peers.url(Peers.listen(50).getLocalPort()))).build();
        var client = HttpClient.newHttpClient();
        var ignore = HttpResponse.BodyHandlers.discarding();
        Stage.queue("worker", 1, () -> client.send(request, ignore)); // stalls: http
      }
      case "connect" -> {
        // Once the backlog is full, the kernel drops further attempts without an answer.
        ServerSocket server = Peers.listen(1);
        Stage.start("worker-1", () -> Stage.repeat(() -> Peers.connect(server)));
      }
      case "dns" -> {
        // With a hosts file set, the JDK asks no name server, and this one never yields a line.
        System.setProperty("jdk.net.hosts.file", Peers.pipe());
        Stage.Work find = () -> InetAddress.getAllByName("shop.invalid"); // stalls: dns
        Stage.start("worker-1", find);
      }
      case "listeners" -> {
        ServerSocket server = Peers.listen(50);
        Socket events = Peers.connect(server);
        Peers.keep(server.accept());
        Stage.start("acceptor", server::accept);
        Stage.start("event-listener", () -> System.out.println(events.getInputStream().read()));
        Stage.start("console", () -> System.out.println(System.in.read()));
      }
      case "keep-alive" -> {
        ServerSocket server = Peers.listen(50);
        ExecutorService pool = Stage.pool("worker", 4);
        for (int i = 0; i < 4; i++) {
          Peers.connect(server);
          Socket client = server.accept();
          pool.execute(Stage.unchecked(() -> readRequest(client)));
        }
      }
      case "answered" -> {
        ServerSocket server = Peers.listen(50);
        Socket client = Peers.connect(server);
        Socket served = server.accept();
        Stage.start("echo", () -> Stage.repeat(() -> echoSlowly(served)));
        Stage.pool("worker", 1).execute(Stage.unchecked(() -> Stage.repeat(() -> ping(client))));
      }
      default -> throw new IllegalArgumentException(args[0]);
    }
    Stage.ready();
  }

  static void ping(Socket socket) throws Exception {
    socket.getOutputStream().write(1);
    Thread.sleep(socket.getInputStream().read()); // stalls: read
  }

  private static void readRequest(Socket client) throws Exception {
    client.getOutputStream().write(client.getInputStream().read());
  }

  private static void echoSlowly(Socket socket) throws Exception {
    int value = socket.getInputStream().read();
    Thread.sleep(50);
    socket.getOutputStream().write(value);
  }
}
