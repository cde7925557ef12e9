package io.kubestall.bench;

import io.kubestall.testkit.ChildJvm;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** The live benchmark's target: a pool of the size that Tomcat has by default. */
public final class IdleWorkers {
  private static final int WORKERS = 200;

  private IdleWorkers() {}

  public static void main(String[] arguments) {
    ExecutorService pool = Executors.newFixedThreadPool(WORKERS);
    for (int i = 0; i < WORKERS; i++) {
      pool.execute(() -> {});
    }
    System.out.println(ChildJvm.READY);
  }
}
