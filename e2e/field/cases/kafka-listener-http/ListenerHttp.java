package shop;

import static shop.Progress.done;
import static shop.Progress.stalled;
import static shop.SilentPeer.silentPeer;

import java.io.IOException;
import java.net.URL;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.MockConsumer;
import org.apache.kafka.clients.consumer.OffsetResetStrategy;
import org.apache.kafka.common.TopicPartition;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.kafka.annotation.EnableKafka;
import org.springframework.kafka.annotation.KafkaListener;
import org.springframework.kafka.config.ConcurrentKafkaListenerContainerFactory;
import org.springframework.kafka.mock.MockConsumerFactory;

/**
 * A @KafkaListener method makes an HTTP call with no timeout, so the consumer never polls again.
 */
public class ListenerHttp {
  static int peer;

  static class Warehouse {
    static void reserve(String order) throws IOException {
      new URL("http://127.0.0.1:" + peer + "/reserve").openStream().close();
    }
  }

  @EnableKafka
  public static class Orders {
    @KafkaListener(topics = "orders", groupId = "shop")
    public void handle(String order) throws IOException {
      Warehouse.reserve(order);
      done();
    }
  }

  public static void main(String[] args) throws Exception {
    peer = silentPeer();
    TopicPartition partition = new TopicPartition("orders", 0);
    MockConsumer<String, String> consumer = new MockConsumer<>(OffsetResetStrategy.EARLIEST);
    consumer.updateBeginningOffsets(Map.of(partition, 0L));
    consumer.schedulePollTask(
        () -> {
          consumer.rebalance(List.of(partition));
          consumer.addRecord(new ConsumerRecord<>("orders", 0, 0, "key", "order"));
        });
    var factory = new ConcurrentKafkaListenerContainerFactory<String, String>();
    factory.setConsumerFactory(new MockConsumerFactory<>(() -> consumer));
    var context = new AnnotationConfigApplicationContext();
    context.registerBean(
        "kafkaListenerContainerFactory",
        ConcurrentKafkaListenerContainerFactory.class,
        () -> factory);
    context.register(Orders.class);
    context.refresh();
    stalled();
  }
}
