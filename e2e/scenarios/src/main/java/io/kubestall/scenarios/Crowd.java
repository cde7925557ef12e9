package io.kubestall.scenarios;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;

/** Parks as many threads as the first argument says, as many calls deep as the second. */
public final class Crowd {

  private Crowd() {}

  public static void main(String[] arguments) throws InterruptedException {
    int threads = Integer.parseInt(arguments[0]);
    int depth = Integer.parseInt(arguments[1]);
    var arrived = new CountDownLatch(threads);
    for (int i = 0; i < threads; i++) {
      new Thread(() -> descend(depth, arrived), "worker-" + i).start();
    }
    arrived.await();
    System.out.println("READY");
  }

  private static void descend(int depth, CountDownLatch arrived) {
    if (depth > 0) {
      descend(depth - 1, arrived);
      return;
    }
    arrived.countDown();
    while (true) {
      LockSupport.park();
    }
  }
}
