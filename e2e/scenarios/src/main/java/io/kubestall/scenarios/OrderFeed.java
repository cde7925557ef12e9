package io.kubestall.scenarios;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** Hands orders from a producer to a consumer, with no limit on how many wait. */
final class OrderFeed {
  private final BlockingQueue<Order> queue = new LinkedBlockingQueue<>();
  private long published;

  void publish(int orders) {
    for (int i = 0; i < orders; i++) {
      queue.add(Order.numbered(published++));
    }
  }

  Order next() throws InterruptedException {
    return queue.take();
  }
}
