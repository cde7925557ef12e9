package shop;

import static shop.Callers.requests;
import static shop.JettyServer.jetty;
import static shop.Progress.stalled;

import java.io.IOException;
import java.io.OutputStream;

/**
 * The clients have stopped reading, so every Jetty worker waits to write more of a large response.
 */
public class Exports {
  static void download(OutputStream body) throws IOException {
    byte[] rows = new byte[64 << 10];
    for (int i = 0; i < 10_000; i++) {
      body.write(rows);
    }
  }

  public static void main(String[] args) throws Exception {
    jetty(16, Exports::download);
    requests(24);
    stalled();
  }
}
