package shop;

import static shop.Peers.PEER;
import static shop.Peers.child;
import static shop.Progress.awaitDone;
import static shop.Progress.done;
import static shop.Progress.healthy;

import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/** Healthy: a Paho subscriber has handled its messages, and waits for more. */
public class Sensors {
  public static void main(String[] args) throws Exception {
    child(MqttPeer.class);
    var client = new MqttAsyncClient("tcp://127.0.0.1:" + PEER, "shop", new MemoryPersistence());
    client.connect().waitForCompletion();
    client.subscribe("t", 0, (topic, message) -> done());
    awaitDone(20);
    healthy();
  }
}
