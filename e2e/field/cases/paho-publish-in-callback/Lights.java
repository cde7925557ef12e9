package shop;

import static shop.Peers.PEER;
import static shop.Peers.child;
import static shop.Progress.awaitDone;
import static shop.Progress.done;
import static shop.Progress.stalled;

import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/**
 * A Paho message callback waits for an acknowledgement that is never read, since the reader waits
 * for that callback to take more messages.
 */
public class Lights {
  static void switchOn(MqttAsyncClient client) throws MqttException {
    done();
    client.publish("lights", new byte[] {1}, 1, false).waitForCompletion();
  }

  public static void main(String[] args) throws Exception {
    child(MqttPeer.class);
    var client = new MqttAsyncClient("tcp://127.0.0.1:" + PEER, "shop", new MemoryPersistence());
    client.connect().waitForCompletion();
    client.subscribe("t", 0, (topic, message) -> switchOn(client));
    awaitDone(1);
    stalled();
  }
}
