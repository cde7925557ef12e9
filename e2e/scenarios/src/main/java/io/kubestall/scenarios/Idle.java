package io.kubestall.scenarios;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;

/** Healthy: a pool without work, a timer and a queue's consumer. */
public final class Idle {
  private Idle() {}

  public static void main(String[] args) throws Exception {
    ExecutorService pool = Stage.pool("worker", 8);
    for (int i = 0; i < 8; i++) {
      pool.submit(() -> {}).get();
    }
    Stage.start("heartbeat", () -> Stage.repeat(() -> Thread.sleep(500)));
    var orders = new LinkedBlockingQueue<String>();
    Stage.start("orders", () -> System.out.println(orders.take()));
    Stage.ready();
  }
}
