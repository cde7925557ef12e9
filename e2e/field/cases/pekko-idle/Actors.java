package shop;

import static shop.Progress.healthy;

import java.time.Duration;
import org.apache.pekko.actor.AbstractActor;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.actor.ActorSystem;
import org.apache.pekko.actor.Props;
import org.apache.pekko.pattern.Patterns;
import org.apache.pekko.routing.RoundRobinPool;
import org.apache.pekko.stream.javadsl.Sink;
import org.apache.pekko.stream.javadsl.Source;

/** Healthy: a Pekko system has idle actors and a stream that ticks once a second. */
public class Actors {
  public static class Worker extends AbstractActor {
    @Override
    public Receive createReceive() {
      return receiveBuilder().matchAny(message -> getSender().tell("ok", getSelf())).build();
    }
  }

  public static void main(String[] args) throws Exception {
    ActorSystem system = ActorSystem.create("shop");
    ActorRef workers = system.actorOf(new RoundRobinPool(32).props(Props.create(Worker.class)));
    Source.tick(Duration.ZERO, Duration.ofSeconds(1), "tick").runWith(Sink.ignore(), system);
    Patterns.ask(workers, "ping", Duration.ofSeconds(30)).toCompletableFuture().get();
    healthy();
  }
}
