package shop;

import static shop.Callers.requests;
import static shop.Peers.PEER;
import static shop.Peers.child;
import static shop.Peers.listen;
import static shop.Progress.stalled;
import static shop.TomcatServer.serve;

import com.rabbitmq.client.Channel;
import com.rabbitmq.client.ConnectionFactory;
import com.rabbitmq.client.impl.AMQImpl;
import com.rabbitmq.client.impl.Frame;
import com.rabbitmq.client.impl.LongStringHelper;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.Socket;
import java.util.Map;

/**
 * The broker stopped reading (a resource alarm), so one basicPublish stays in a socket write and
 * the other requests queue behind it.
 */
public class PublishBlocked {
  static void publish(Channel channel) throws IOException {
    channel.basicPublish("", "orders", null, new byte[1 << 20]);
  }

  /** Just enough of a broker to open a channel. Then it reads no more. */
  static void broker(Socket socket) throws IOException {
    DataInputStream in = new DataInputStream(socket.getInputStream());
    DataOutputStream out = new DataOutputStream(socket.getOutputStream());
    in.readNBytes(8);
    new AMQImpl.Connection.Start(
            0,
            9,
            Map.of(),
            LongStringHelper.asLongString("PLAIN"),
            LongStringHelper.asLongString("en_US"))
        .toFrame(0)
        .writeTo(out);
    Frame.readFrom(in, 1 << 20);
    new AMQImpl.Connection.Tune(0, 131072, 0).toFrame(0).writeTo(out);
    Frame.readFrom(in, 1 << 20);
    Frame.readFrom(in, 1 << 20);
    new AMQImpl.Connection.OpenOk("").toFrame(0).writeTo(out);
    Frame.readFrom(in, 1 << 20);
    new AMQImpl.Channel.OpenOk(LongStringHelper.asLongString("")).toFrame(1).writeTo(out);
  }

  static class Broker {
    public static void main(String[] args) throws Exception {
      listen(PublishBlocked::broker);
    }
  }

  public static void main(String[] args) throws Exception {
    child(Broker.class);
    ConnectionFactory factory = new ConnectionFactory();
    factory.setUri("amqp://dummy:dummy@127.0.0.1:" + PEER);
    factory.setRequestedHeartbeat(0);
    Channel channel = factory.newConnection().createChannel();
    serve(200, () -> publish(channel));
    requests(44);
    stalled();
  }
}
