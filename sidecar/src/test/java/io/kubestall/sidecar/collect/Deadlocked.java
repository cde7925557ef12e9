package io.kubestall.sidecar.collect;

import java.util.concurrent.Phaser;

/** Two threads that each hold what the other wants. */
final class Deadlocked {
  private Deadlocked() {}

  public static void main(String[] arguments) {
    var holding = new Phaser(3);
    Object[] locks = {new Object(), new Object()};
    new Thread(() -> take(locks[0], locks[1], holding)).start();
    new Thread(() -> take(locks[1], locks[0], holding)).start();
    holding.arriveAndAwaitAdvance();
    System.out.println("READY");
  }

  private static void take(Object first, Object second, Phaser holding) {
    synchronized (first) {
      holding.arriveAndAwaitAdvance();
      synchronized (second) {
        System.out.println("No deadlock");
      }
    }
  }
}
