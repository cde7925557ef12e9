package shop;

import static shop.Progress.awaitDone;
import static shop.Progress.stalled;
import static shop.Threads.repeat;

import org.apache.camel.CamelContext;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;

/**
 * The route that consumes a Camel SEDA queue was stopped, so the queue is full and all three
 * producers wait.
 */
public class Readings {
  static final String QUEUE = "seda:readings?size=50&blockWhenFull=true";

  static void forward(ProducerTemplate producer) {
    producer.sendBody(QUEUE, "21.5");
  }

  public static void main(String[] args) throws Exception {
    CamelContext camel = new DefaultCamelContext();
    RouteBuilder.addRoutes(
        camel, routes -> routes.from(QUEUE).routeId("store").process(exchange -> {}));
    camel.start();
    camel.getRouteController().stopRoute("store");
    ProducerTemplate producer = camel.createProducerTemplate();
    repeat(3, 10, () -> forward(producer));
    awaitDone(50);
    stalled();
  }
}
