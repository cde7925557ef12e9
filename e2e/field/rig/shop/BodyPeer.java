package shop;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;

/** An HTTP peer that answers each connection once, with a body that the client has to read. */
final class BodyPeer {
  private static final int LENGTH = 40_000;

  private BodyPeer() {}

  /** Starts it and returns its port. */
  static int bodyPeer() throws IOException {
    Peers.child(BodyPeer.class);
    return Peers.PEER;
  }

  public static void main(String[] args) throws IOException {
    Peers.listen(
        socket -> {
          socket.getInputStream().read(new byte[8192]);
          OutputStream out = socket.getOutputStream();
          out.write(("HTTP/1.1 200 OK\r\nContent-Length: " + LENGTH + "\r\n\r\n").getBytes(UTF_8));
          out.write(new byte[LENGTH]);
        });
  }
}
