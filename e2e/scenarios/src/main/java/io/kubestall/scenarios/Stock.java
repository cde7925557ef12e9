package io.kubestall.scenarios;

import java.util.concurrent.CountDownLatch;

/** A shelf that locks itself and then the one that it moves goods to. */
final class Stock {
  private long goods = 100;

  /** Leaves two threads waiting for each other, of which one holds this shelf. */
  void deadlock() throws Exception {
    var other = new Stock();
    var bothLocked = new CountDownLatch(2);
    Stage.start("restock", () -> move(other, bothLocked));
    Stage.start("reprice", () -> other.move(this, bothLocked));
    bothLocked.await();
  }

  synchronized long count() {
    return goods;
  }

  private synchronized void move(Stock to, CountDownLatch bothLocked) throws InterruptedException {
    bothLocked.countDown();
    bothLocked.await();
    synchronized (to) {
      goods--;
      to.goods++;
    }
  }
}
