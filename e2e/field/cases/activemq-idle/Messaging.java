package shop;

import static shop.Peers.PORT;
import static shop.Progress.awaitDone;
import static shop.Progress.done;
import static shop.Progress.healthy;
import static shop.Threads.task;

import jakarta.jms.Connection;
import jakarta.jms.Destination;
import jakarta.jms.JMSException;
import jakarta.jms.MessageConsumer;
import jakarta.jms.Session;
import java.util.concurrent.Executors;
import org.apache.activemq.ActiveMQConnectionFactory;
import org.apache.activemq.broker.BrokerService;

/** Healthy: an embedded ActiveMQ broker, a listener and a blocking receiver have no messages. */
public class Messaging {
  static void consume(MessageConsumer consumer) throws JMSException {
    while (consumer.receive() != null) {
      done();
    }
  }

  public static void main(String[] args) throws Exception {
    BrokerService broker = new BrokerService();
    broker.setUseJmx(false);
    broker.addConnector("tcp://127.0.0.1:" + PORT);
    broker.getSystemUsage().getMemoryUsage().setLimit(32 << 20);
    broker.start();
    Connection connection =
        new ActiveMQConnectionFactory("tcp://127.0.0.1:" + PORT).createConnection();
    connection.start();
    Session sender = connection.createSession();
    Destination orders = sender.createQueue("orders");
    connection.createSession().createConsumer(orders).setMessageListener(message -> done());
    MessageConsumer consumer = connection.createSession().createConsumer(orders);
    Executors.newSingleThreadExecutor().execute(task(() -> consume(consumer)));
    for (int i = 0; i < 10; i++) {
      sender.createProducer(orders).send(sender.createTextMessage("order"));
    }
    awaitDone(10);
    healthy();
  }
}
