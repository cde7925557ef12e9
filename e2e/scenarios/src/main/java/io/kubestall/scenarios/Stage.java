package io.kubestall.scenarios;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

/** Starts a scenario's threads and tells when they are in place. */
final class Stage {
  /** Code that may throw. */
  interface Work {
    void run() throws Exception;
  }

  /** The real standard output, which a scenario may go on to replace. */
  private static final PrintStream OUT =
      new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8);

  private Stage() {}

  static Runnable unchecked(Work work) {
    return () -> {
      try {
        work.run();
      } catch (Exception e) {
        throw new IllegalStateException(e);
      }
    };
  }

  static Thread start(String name, Work work) {
    var thread = new Thread(unchecked(work), name);
    thread.start();
    return thread;
  }

  /** Starts threads named prefix-1 and up, and returns once they all wait. */
  static void queue(String prefix, int count, Work work) throws Exception {
    for (int i = 1; i <= count; i++) {
      awaitWaiting(start(prefix + "-" + i, work));
    }
  }

  /** Needs JDK 21, which the source level does not have. */
  static Thread startVirtual(String name, Work work) throws ReflectiveOperationException {
    Class<?> type = Class.forName("java.lang.Thread$Builder");
    Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
    type.getMethod("name", String.class).invoke(builder, name);
    return (Thread) type.getMethod("start", Runnable.class).invoke(builder, unchecked(work));
  }

  static ExecutorService pool(String prefix, int size) {
    var count = new AtomicInteger();
    return Executors.newFixedThreadPool(
        size, task -> new Thread(task, prefix + "-" + count.incrementAndGet()));
  }

  static void awaitWaiting(Thread thread) throws Exception {
    await(() -> thread.getState() != Thread.State.RUNNABLE);
  }

  /** Waits until so many platform threads are in a method, given as the end of Class.method. */
  static void awaitIn(String method, int threads) throws Exception {
    await(
        () ->
            Thread.getAllStackTraces().values().stream()
                    .filter(
                        stack ->
                            Arrays.stream(stack)
                                .anyMatch(
                                    frame ->
                                        (frame.getClassName() + "." + frame.getMethodName())
                                            .endsWith(method)))
                    .count()
                >= threads);
  }

  static void await(Callable<Boolean> condition) throws Exception {
    while (!condition.call()) {
      Thread.sleep(10);
    }
  }

  static void repeat(Work work) throws Exception {
    while (true) {
      work.run();
    }
  }

  static void forever() throws InterruptedException {
    Thread.sleep(Long.MAX_VALUE);
  }

  /** Prints READY, once no other thread has moved for a moment or two seconds have passed. */
  static void ready() throws InterruptedException {
    List<String> before = List.of();
    for (int i = 0; i < 20; i++) {
      List<String> now =
          Thread.getAllStackTraces().values().stream().map(Arrays::toString).sorted().toList();
      if (now.equals(before)) {
        break;
      }
      before = now;
      Thread.sleep(100);
    }
    OUT.println("READY");
    forever();
  }
}
