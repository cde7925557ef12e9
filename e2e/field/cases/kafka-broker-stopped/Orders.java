package shop;

import static shop.Peers.PEER;
import static shop.Peers.child;
import static shop.Peers.freezePeers;
import static shop.Progress.awaitDone;
import static shop.Progress.stalled;
import static shop.Threads.repeat;
import static shop.Threads.start;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** The Kafka broker is frozen, and all four workers wait for it to acknowledge a send. */
public class Orders {
  static final Map<String, Object> CONFIG =
      Map.of(
          "bootstrap.servers",
          "127.0.0.1:" + PEER,
          "group.id",
          "shop",
          "enable.metrics.push",
          false);

  static void publish(Producer<String, String> producer) throws Exception {
    producer.send(new ProducerRecord<>("orders", "order")).get();
  }

  static void consume() {
    Consumer<String, String> consumer =
        new KafkaConsumer<>(CONFIG, new StringDeserializer(), new StringDeserializer());
    consumer.subscribe(List.of("orders"));
    while (true) {
      consumer.poll(Duration.ofSeconds(1));
    }
  }

  public static void main(String[] args) throws Exception {
    child(KafkaBroker.class);
    Producer<String, String> producer =
        new KafkaProducer<>(CONFIG, new StringSerializer(), new StringSerializer());
    publish(producer);
    start("orders", Orders::consume);
    repeat(4, 200, () -> publish(producer));
    awaitDone(40);
    freezePeers();
    stalled();
  }
}
