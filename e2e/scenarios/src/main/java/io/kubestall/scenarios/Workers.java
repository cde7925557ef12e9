package io.kubestall.scenarios;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** Thread pools that starve or leak, and ones that only look so. */
public final class Workers {
  private Workers() {}

  public static void main(String[] args) throws Exception {
    ExecutorService pool = Stage.pool("worker", 2);
    switch (args[0]) {
      case "starved" -> onBoth(pool, () -> pool.submit(() -> {}).get()); // stalls: starved
      case "starved-async" -> onBoth(pool, () -> subtask(pool));
      case "two-pools" -> {
        ExecutorService inner = Stage.pool("inner", 2);
        onBoth(
            pool,
            () -> inner.submit(Stage.unchecked(() -> Stage.repeat(() -> Thread.sleep(100)))).get());
      }
      case "gate" -> onBoth(pool, new CountDownLatch(1)::await);
      case "waiting" -> {
        var queue = new ArrayDeque<Runnable>();
        Stage.queue("consumer", 4, () -> awaitTask(queue));
      }
      case "timer" -> {
        var timer = Executors.newSingleThreadScheduledExecutor();
        onBoth(pool, () -> timer.schedule(() -> {}, 1, TimeUnit.HOURS).get());
      }
      case "leak" ->
          grow(() -> Stage.start("session-" + System.nanoTime() % 1_000_000, Workers::linger));
      case "leaked-pools" -> grow(() -> Executors.newFixedThreadPool(1).execute(() -> {}));
      case "filling" -> {
        ExecutorService large = Stage.pool("large", 500);
        grow(() -> large.execute(() -> {}));
      }
      case "churn" -> grow(() -> Stage.start("session", () -> Thread.sleep(300)));
      case "old-work" ->
          pool.execute(
              Stage.unchecked(() -> transact(Instant.now().minusSeconds(600), Long.MAX_VALUE)));
      case "renamed-work" -> pool.execute(Stage.unchecked(Workers::retry));
      case "fresh-work" ->
          pool.execute(Stage.unchecked(() -> Stage.repeat(() -> transact(Instant.now(), 100))));
      default -> throw new IllegalArgumentException(args[0]);
    }
    Stage.ready();
  }

  private static void onBoth(ExecutorService pool, Stage.Work work) throws InterruptedException {
    var both = new CountDownLatch(2);
    for (int i = 0; i < 2; i++) {
      pool.execute(
          Stage.unchecked(
              () -> {
                both.countDown();
                both.await();
                work.run();
              }));
    }
    both.await();
  }

  /** Does it 60 times at once, and then ten times a second for five minutes. */
  private static void grow(Stage.Work step) throws Exception {
    for (int i = 0; i < 60; i++) {
      step.run();
    }
    Stage.start(
        "source",
        () -> {
          for (int i = 0; i < 3000; i++) {
            step.run();
            Thread.sleep(100);
          }
        });
  }

  private static void subtask(ExecutorService pool) {
    CompletableFuture.runAsync(() -> {}, pool).join(); // stalls: async
  }

  private static void linger() throws InterruptedException {
    new CountDownLatch(1).await(); // stalls: leak
  }

  private static void retry() throws InterruptedException {
    long start = System.currentTimeMillis() - 30_000;
    for (int attempt = 1; ; attempt++) {
      Thread.currentThread().setName("worker-1 attempt=" + attempt + " since=" + start);
      Thread.sleep(300); // stalls: renamed-work
    }
  }

  private static void transact(Instant start, long millis) throws InterruptedException {
    Thread.currentThread().setName("worker-1 tx=order-17 started=" + start);
    Thread.sleep(millis); // stalls: old-work
  }

  /** JDK 11 prints this wait as if it were over. */
  private static void awaitTask(Queue<Runnable> queue) throws InterruptedException {
    synchronized (queue) {
      while (queue.isEmpty()) {
        queue.wait();
      }
    }
  }
}
