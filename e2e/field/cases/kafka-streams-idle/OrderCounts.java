package shop;

import static shop.Peers.PEER;
import static shop.Peers.child;
import static shop.Progress.awaitDone;
import static shop.Progress.done;
import static shop.Progress.healthy;

import java.util.Map;
import java.util.Properties;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Produced;

/** Healthy: a Kafka Streams application has counted every record, and waits for more. */
public class OrderCounts {
  public static void main(String[] args) throws Exception {
    child(KafkaBroker.class);
    Properties config = new Properties();
    config.putAll(
        Map.of(
            "bootstrap.servers",
            "127.0.0.1:" + PEER,
            "enable.metrics.push",
            "false",
            "application.id",
            "counts",
            "state.dir",
            "state",
            "commit.interval.ms",
            "1000"));
    try (var producer =
        new KafkaProducer<>(config, new StringSerializer(), new StringSerializer())) {
      producer.send(new ProducerRecord<>("orders", "customer", "order")).get();
    }
    StreamsBuilder builder = new StreamsBuilder();
    builder.stream("orders", Consumed.with(Serdes.String(), Serdes.String()))
        .groupByKey()
        .count()
        .toStream()
        .peek((customer, count) -> done())
        .to("counts", Produced.with(Serdes.String(), Serdes.Long()));
    new KafkaStreams(builder.build(), config).start();
    awaitDone(1);
    healthy();
  }
}
