package shop;

import static shop.Progress.done;
import static shop.Progress.stalled;

import akka.actor.AbstractActor;
import akka.actor.ActorRef;
import akka.actor.ActorSystem;
import akka.actor.Props;
import akka.pattern.Patterns;
import com.typesafe.config.ConfigFactory;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import scala.concurrent.Await;
import scala.concurrent.duration.Duration;

/**
 * Every thread of Akka's dispatcher awaits the answer of an actor that needs a thread of that
 * dispatcher.
 */
public class Checkout {
  static final String SETTINGS =
      """
      akka.actor.default-dispatcher.executor = thread-pool-executor
      akka.actor.default-dispatcher.thread-pool-executor.fixed-pool-size = 4
      """;
  static final CountDownLatch ALL_BUSY = new CountDownLatch(4);

  public static class Prices extends AbstractActor {
    @Override
    public Receive createReceive() {
      return receiveBuilder().matchAny(item -> getSender().tell(42, getSelf())).build();
    }
  }

  public static class Basket extends AbstractActor {
    @Override
    public Receive createReceive() {
      return receiveBuilder().match(ActorRef.class, this::total).build();
    }

    void total(ActorRef prices) throws Exception {
      ALL_BUSY.countDown();
      ALL_BUSY.await();
      Await.result(Patterns.ask(prices, "item", TimeUnit.HOURS.toMillis(1)), Duration.Inf());
      done();
    }
  }

  public static void main(String[] args) throws Exception {
    ActorSystem system = ActorSystem.create("shop", ConfigFactory.parseString(SETTINGS));
    ActorRef prices = system.actorOf(Props.create(Prices.class));
    for (int i = 0; i < 20; i++) {
      system.actorOf(Props.create(Basket.class)).tell(prices, ActorRef.noSender());
    }
    stalled();
  }
}
