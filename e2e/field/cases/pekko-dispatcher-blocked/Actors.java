package shop;

import static shop.Progress.done;
import static shop.Progress.stalled;

import java.time.Duration;
import org.apache.pekko.actor.AbstractActor;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.actor.ActorSystem;
import org.apache.pekko.actor.Props;
import org.apache.pekko.pattern.Patterns;
import org.apache.pekko.routing.RoundRobinPool;
import org.apache.pekko.stream.javadsl.Sink;
import org.apache.pekko.stream.javadsl.Source;

/** Every thread of Pekko's default dispatcher sleeps inside an actor, so no message is handled. */
public class Actors {
  public static class Worker extends AbstractActor {
    @Override
    public Receive createReceive() {
      return receiveBuilder().matchAny(this::handle).build();
    }

    void handle(Object message) throws InterruptedException {
      if (message.equals("report")) {
        Thread.sleep(600_000);
      }
      getSender().tell("ok", getSelf());
      done();
    }
  }

  public static void main(String[] args) throws Exception {
    ActorSystem system = ActorSystem.create("shop");
    ActorRef workers = system.actorOf(new RoundRobinPool(100).props(Props.create(Worker.class)));
    Source.tick(Duration.ZERO, Duration.ofSeconds(1), "tick").runWith(Sink.ignore(), system);
    Patterns.ask(workers, "ping", Duration.ofSeconds(30)).toCompletableFuture().get();
    for (int i = 0; i < 100; i++) {
      workers.tell("report", ActorRef.noSender());
    }
    stalled();
  }
}
