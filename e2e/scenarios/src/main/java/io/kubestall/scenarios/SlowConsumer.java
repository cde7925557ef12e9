package io.kubestall.scenarios;

/**
 * A consumer that falls behind by 140 orders a second, which fills 64 MiB in about five minutes.
 * The optional argument is the backlog to start with.
 */
public final class SlowConsumer {
  private SlowConsumer() {}

  public static void main(String[] args) throws Exception {
    var feed = new OrderFeed();
    feed.publish(args.length > 0 ? Integer.parseInt(args[0]) : 12_000);
    Stage.start("order-intake", () -> Stage.repeat(() -> produce(feed)));
    Stage.start("order-billing", () -> Stage.repeat(() -> consume(feed)));
    Stage.ready();
  }

  private static void produce(OrderFeed feed) throws InterruptedException {
    feed.publish(15);
    Thread.sleep(100);
  }

  private static void consume(OrderFeed feed) throws InterruptedException {
    feed.next();
    Thread.sleep(100);
  }
}
