package shop;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Threads and pools for work that may throw. */
final class Threads {
  private static final List<Object> KEPT = new CopyOnWriteArrayList<>();

  interface Work {
    void run() throws Exception;
  }

  private Threads() {}

  /** Keeps the garbage collector from closing a socket, a lock or a pool. */
  static <T> T keep(T resource) {
    KEPT.add(resource);
    return resource;
  }

  static Runnable task(Work work) {
    return () -> {
      try {
        work.run();
      } catch (Exception e) {
        e.printStackTrace();
      }
    };
  }

  static void start(String name, Work work) {
    new Thread(task(work), name).start();
  }

  static ExecutorService pool(String name, int size) {
    var count = new AtomicInteger();
    return Executors.newFixedThreadPool(
        size, work -> new Thread(work, name + "-" + count.incrementAndGet()));
  }

  /** Does the work over and over on a pool of its own, and counts each success. */
  static void repeat(int threads, int pauseMillis, Work work) {
    ScheduledExecutorService workers = Executors.newScheduledThreadPool(threads);
    Runnable once =
        task(
            () -> {
              work.run();
              Progress.done();
            });
    for (int i = 0; i < threads; i++) {
      workers.scheduleWithFixedDelay(
          once, i * pauseMillis / threads, pauseMillis, TimeUnit.MILLISECONDS);
    }
  }
}
