package io.kubestall.bench;

import io.kubestall.testkit.ChildJvm;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;

/** The sidecar benchmarks' target: so many parked threads, each twenty calls deep. */
public final class Crowd {
  private static final int DEPTH = 20;

  private Crowd() {}

  public static void main(String[] arguments) throws InterruptedException {
    int threads = Integer.parseInt(arguments[0]);
    var arrived = new CountDownLatch(threads);
    for (int i = 0; i < threads; i++) {
      new Thread(() -> descend(DEPTH, arrived), "worker-" + i).start();
    }
    arrived.await();
    System.out.println(ChildJvm.READY);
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
