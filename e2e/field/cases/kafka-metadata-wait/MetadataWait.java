package shop;

import static shop.Progress.done;
import static shop.Progress.stalled;
import static shop.SilentPeer.silentPeer;
import static shop.Threads.start;

import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * The broker gives no topic metadata and max.block.ms is unlimited, so KafkaProducer.send never
 * returns.
 */
public class MetadataWait {
  static void forward(Producer<String, String> producer) {
    while (true) {
      producer.send(new ProducerRecord<>("orders", "order"));
      done();
    }
  }

  public static void main(String[] args) throws Exception {
    Map<String, Object> config =
        Map.of(
            "bootstrap.servers",
            "127.0.0.1:" + silentPeer(),
            "enable.metrics.push",
            false,
            "max.block.ms",
            Long.MAX_VALUE);
    Producer<String, String> producer =
        new KafkaProducer<>(config, new StringSerializer(), new StringSerializer());
    for (int i = 1; i <= 4; i++) {
      start("stream-" + i, () -> forward(producer));
    }
    stalled();
  }
}
