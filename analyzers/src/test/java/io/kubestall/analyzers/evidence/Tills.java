package io.kubestall.analyzers.evidence;

import io.kubestall.testkit.ChildJvm;
import io.kubestall.testkit.Jdk;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;

/** A program with an idle pool that deadlocks or queues on request, and real dumps of it. */
final class Tills {
  static final String DROPWIZARD_END = "end of Dropwizard's dump";
  private static final int QUEUE = 12;

  private Tills() {}

  /** What HotSpot and Dropwizard print of one run. */
  record Dumps(String hotSpot, String again, String dropwizard) {}

  /** Each program is run once for all tests. */
  static final class Of {
    static final Dumps DEADLOCK = take("deadlock");
    static final Dumps QUEUE = take("queue");
    static final Dumps IDLE = take("idle");

    private Of() {}

    private static Dumps take(String mode) {
      List<String> options =
          List.of("-cp", System.getProperty("java.class.path"), Tills.class.getName(), mode);
      try (ChildJvm jvm = ChildJvm.start(Jdk.current(), options)) {
        String output = jvm.awaitOutput(text -> text.contains(DROPWIZARD_END));
        return new Dumps(
            jvm.jcmd("Thread.print", "-l"),
            jvm.jcmd("Thread.print", "-l"),
            output.substring(0, output.indexOf(DROPWIZARD_END)));
      }
    }
  }

  public static void main(String[] arguments) throws InterruptedException, ExecutionException {
    var worker = Executors.newFixedThreadPool(1).submit(Thread::currentThread).get();
    await(worker, Thread.State.WAITING);
    var first = new Object();
    var second = new Object();
    if (arguments[0].equals("deadlock")) {
      var both = new CountDownLatch(2);
      await(start("left", () -> move(first, second, both)), Thread.State.WAITING);
      start("right", () -> move(second, first, both));
      while (ManagementFactory.getThreadMXBean().findDeadlockedThreads() == null) {
        LockSupport.parkNanos(1_000_000);
      }
    } else if (arguments[0].equals("queue")) {
      await(
          start("holder", () -> move(first, second, new CountDownLatch(2))), Thread.State.WAITING);
      for (int i = 0; i < QUEUE; i++) {
        await(
            start("waiter-" + i, () -> move(first, second, new CountDownLatch(1))),
            Thread.State.BLOCKED);
      }
    }
    new com.codahale.metrics.jvm.ThreadDump(ManagementFactory.getThreadMXBean()).dump(System.out);
    System.out.println(DROPWIZARD_END);
  }

  private static void move(Object from, Object to, CountDownLatch others) {
    synchronized (from) {
      others.countDown();
      try {
        others.await();
      } catch (InterruptedException e) {
        throw new IllegalStateException(e);
      }
      synchronized (to) {
        to.notifyAll();
      }
    }
  }

  private static Thread start(String name, Runnable work) {
    var thread = new Thread(work, name);
    thread.start();
    return thread;
  }

  private static void await(Thread thread, Thread.State state) {
    while (thread.getState() != state) {
      LockSupport.parkNanos(1_000_000);
    }
  }
}
