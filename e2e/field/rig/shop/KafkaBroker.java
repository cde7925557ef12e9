package shop;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.tools.StorageTool;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.Utils;

/** A real one-node Kafka. */
final class KafkaBroker {
  private static final String FILE = "broker.properties";
  private static final String SETTINGS =
      """
      process.roles=broker,controller
      node.id=1
      controller.quorum.voters=1@127.0.0.1:9093
      controller.listener.names=CONTROLLER
      listeners=PLAINTEXT://127.0.0.1:%d,CONTROLLER://127.0.0.1:9093
      log.dirs=data
      log.cleaner.dedupe.buffer.size=8000000
      offsets.topic.replication.factor=1
      offsets.topic.num.partitions=2
      group.initial.rebalance.delay.ms=0
      """;

  private KafkaBroker() {}

  public static void main(String[] args) throws IOException {
    Files.writeString(Path.of(FILE), SETTINGS.formatted(Peers.PEER));
    String[] format = {"format", "-t", Uuid.randomUuid().toString(), "-c", FILE};
    StorageTool.execute(format, System.err);
    new KafkaRaftServer(KafkaConfig.fromProps(Utils.loadProps(FILE)), Time.SYSTEM).startup();
    Peers.up();
  }
}
