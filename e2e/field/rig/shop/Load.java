package shop;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;

/** Four clients that each send a request 200 ms after their last answer. */
final class Load {
  private Load() {}

  /** Makes one request, and throws unless it succeeds. */
  static void get() throws IOException {
    try (InputStream in = URI.create("http://127.0.0.1:" + Peers.PORT + "/").toURL().openStream()) {
      in.readAllBytes();
    }
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    Threads.repeat(4, 200, Load::get);
    Progress.awaitDone(20);
    Peers.up();
  }
}
