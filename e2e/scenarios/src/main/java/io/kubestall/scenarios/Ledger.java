package io.kubestall.scenarios;

import java.util.concurrent.CountDownLatch;

/** An account book that locks itself and then the other side of a transfer. */
final class Ledger {
  private long balance;

  synchronized void move(Ledger to, CountDownLatch bothLocked) throws InterruptedException {
    bothLocked.countDown();
    bothLocked.await();
    synchronized (to) {
      // The interpreter shows a wait for a monitor at the first line of the block.
      balance--; // stalls: MonitorDeadlock

      to.balance++;
    }
  }

  synchronized long balance() {
    return balance;
  }
}
