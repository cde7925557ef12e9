package shop;

import static shop.Progress.awaitDone;
import static shop.Progress.done;
import static shop.Progress.healthy;

import org.agrona.concurrent.Agent;
import org.agrona.concurrent.AgentRunner;
import org.agrona.concurrent.BusySpinIdleStrategy;
import org.agrona.concurrent.ManyToOneConcurrentArrayQueue;

/**
 * Healthy: an Agrona agent polls its empty queue with the busy-spin strategy, which uses a core by
 * design.
 */
public class Matcher implements Agent {
  final ManyToOneConcurrentArrayQueue<String> orders = new ManyToOneConcurrentArrayQueue<>(1024);

  @Override
  public int doWork() {
    return orders.drain(order -> done());
  }

  @Override
  public String roleName() {
    return "matcher";
  }

  public static void main(String[] args) throws Exception {
    var matcher = new Matcher();
    AgentRunner.startOnThread(
        new AgentRunner(new BusySpinIdleStrategy(), Throwable::printStackTrace, null, matcher));
    for (int i = 0; i < 10; i++) {
      matcher.orders.add("order");
    }
    awaitDone(10);
    healthy();
  }
}
