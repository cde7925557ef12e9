package shop;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;

/** Just enough of an MQTT broker for short packets. A subscriber gets 20 messages on topic "t". */
final class MqttPeer {
  private static final int CONNECT = 1;
  private static final int PUBLISH = 3;
  private static final int SUBSCRIBE = 8;
  private static final int PING = 12;

  private MqttPeer() {}

  public static void main(String[] args) throws IOException {
    Peers.listen(MqttPeer::converse);
  }

  private static void converse(Socket socket) throws IOException {
    var in = new DataInputStream(socket.getInputStream());
    OutputStream out = socket.getOutputStream();
    while (true) {
      int type = in.readUnsignedByte() >> 4;
      byte[] body = in.readNBytes(in.readUnsignedByte());
      switch (type) {
        case CONNECT -> out.write(new byte[] {0x20, 2, 0, 0});
        case PUBLISH -> out.write(new byte[] {0x40, 2, body[2 + body[1]], body[3 + body[1]]});
        case SUBSCRIBE -> {
          out.write(new byte[] {(byte) 0x90, 3, body[0], body[1], 0});
          for (int i = 0; i < 20; i++) {
            out.write(new byte[] {0x30, 4, 0, 1, 't', '1'});
          }
        }
        case PING -> out.write(new byte[] {(byte) 0xd0, 0});
        default -> throw new IOException("unexpected packet of type " + type);
      }
    }
  }
}
