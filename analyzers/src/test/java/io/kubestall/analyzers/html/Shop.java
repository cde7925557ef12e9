package io.kubestall.analyzers.html;

import io.kubestall.testkit.ChildJvm;
import java.util.ArrayDeque;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/** A server with a deadlock, requests that queue behind it, a busy thread and an idle pool. */
final class Shop {
  static final class Ledger {
    private long balance;

    synchronized void move(Ledger to, CountDownLatch bothLocked) {
      bothLocked.countDown();
      while (bothLocked.getCount() > 0) {
        LockSupport.parkNanos(1_000_000);
      }
      synchronized (to) {
        balance--;
        to.balance++;
      }
    }

    synchronized long balance() {
      return balance;
    }
  }

  private Shop() {}

  /** Takes the name of one of the two deadlocked threads. An innocent one gets it too. */
  public static void main(String[] arguments) {
    var savings = new Ledger();
    var checking = new Ledger();
    var bothLocked = new CountDownLatch(2);
    start(arguments[0], Shop::rest);
    Thread one = start(arguments[0], () -> savings.move(checking, bothLocked));
    Thread two = start("transfer-2", () -> checking.move(savings, bothLocked));
    awaitBlocked(one);
    awaitBlocked(two);
    for (int i = 1; i <= 12; i++) {
      awaitBlocked(start("request-" + i, () -> System.out.println(savings.balance())));
    }
    var count = new AtomicInteger();
    ExecutorService mailers =
        Executors.newFixedThreadPool(
            4, task -> new Thread(task, "mailer-" + count.incrementAndGet()));
    for (int i = 0; i < 4; i++) {
      mailers.execute(() -> {});
    }
    start("indexer", Shop::index);
    System.out.println(ChildJvm.READY);
    rest();
  }

  private static Thread start(String name, Runnable work) {
    var thread = new Thread(work, name);
    thread.start();
    return thread;
  }

  private static void awaitBlocked(Thread thread) {
    while (thread.getState() != Thread.State.BLOCKED) {
      LockSupport.parkNanos(1_000_000);
    }
  }

  private static void index() {
    var words = new ArrayDeque<byte[]>();
    while (true) {
      words.add(new byte[4096]);
      if (words.size() > 100) {
        words.remove();
      }
    }
  }

  private static void rest() {
    while (true) {
      LockSupport.park();
    }
  }
}
