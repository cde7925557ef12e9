package shop;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.Socket;

/** Clients that send the program a request each, keep the connection and read nothing. */
final class Callers {
  private Callers() {}

  /** Returns once another process has sent this many requests. */
  static void requests(int count) throws IOException {
    Peers.child(Callers.class, Integer.toString(count), "10");
  }

  /** Sends one from this process. */
  static void request() throws IOException {
    Socket socket = Threads.keep(new Socket("127.0.0.1", Peers.PORT));
    socket.getOutputStream().write("GET / HTTP/1.1\r\nHost: app\r\n\r\n".getBytes(UTF_8));
  }

  /** Arguments: how many requests, and the milliseconds between them. */
  public static void main(String[] args) throws IOException, InterruptedException {
    for (int i = 0; i < Integer.parseInt(args[0]); i++) {
      request();
      Thread.sleep(Long.parseLong(args[1]));
    }
    Peers.up();
  }
}
