package shop;

import java.io.PrintStream;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;

/** Counts a program's finished work, and prints READY once the program is to be judged. */
final class Progress {
  private static final AtomicLong DONE = new AtomicLong();

  /** The standard output that the program started with. */
  static final PrintStream OUT = System.out;

  private Progress() {}

  static void done() {
    DONE.incrementAndGet();
  }

  static long doneSoFar() {
    return DONE.get();
  }

  static void awaitDone(int count) throws InterruptedException {
    while (DONE.get() < count) {
      Thread.sleep(50);
    }
  }

  /** Prints READY once no work has finished for three seconds. */
  static void stalled() throws InterruptedException {
    long seen;
    do {
      seen = DONE.get();
      Thread.sleep(3000);
    } while (seen != DONE.get());
    OUT.println("READY");
  }

  /** Lets the program settle and prints READY. An idle pool keeps the JVM alive after main. */
  static void healthy() throws InterruptedException {
    Threads.keep(Executors.newFixedThreadPool(1)).execute(() -> {});
    Thread.sleep(2000);
    OUT.println("READY");
  }
}
