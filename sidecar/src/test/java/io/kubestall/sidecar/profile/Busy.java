package io.kubestall.sidecar.profile;

import java.util.concurrent.locks.LockSupport;

/** Computes, allocates and fights over a lock, lightly, each in a method of its own. */
final class Busy {
  private static final Object LOCK = new Object();
  static volatile Object kept = "";

  private Busy() {}

  public static void main(String[] arguments) {
    new Thread(Busy::work).start();
    System.out.println("READY");
    work();
  }

  private static void work() {
    while (true) {
      synchronized (LOCK) {
        compute();
        LockSupport.parkNanos(5_000_000);
      }
      kept = new byte[200_000];
      LockSupport.parkNanos(1_000_000);
    }
  }

  private static void compute() {
    double sum = 1;
    for (int i = 0; i < 500_000; i++) {
      sum += i / sum;
    }
    kept = sum;
  }
}
