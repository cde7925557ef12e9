package io.kubestall.scenarios;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** Cycles of every kind of wait, and the same waits without a cycle. */
public final class Deadlocks {
  private static final CountDownLatch BOTH = new CountDownLatch(2);
  private static final CountDownLatch PAUSE_OVER = new CountDownLatch(1);

  private Deadlocks() {}

  public static void main(String[] args) throws Exception {
    var a = new ReentrantLock();
    var b = new ReentrantLock();
    var x = new ReentrantReadWriteLock();
    var y = new ReentrantReadWriteLock();
    var first = new Object();
    var second = new Object();
    // A bystander in the same class, which no deduction may take for a holder.
    Stage.start("heartbeat", () -> Stage.repeat(() -> Thread.sleep(300)));
    switch (args[0]) {
      case "reentrant" -> pair(() -> locks(a, b), () -> locks(b, a));
      case "read-write" ->
          pair(() -> locks(x.writeLock(), y.readLock()), () -> locks(y.writeLock(), x.writeLock()));
      case "readers" ->
          pair(() -> locks(x.readLock(), y.writeLock()), () -> locks(y.readLock(), x.writeLock()));
      case "mixed" -> pair(() -> monitorThenLock(first, a), () -> lockThenMonitor(a, first));
      case "class-init" -> pair(Left::load, Right::load);
      case "subclass-init" -> {
        pair(Base::load, Deadlocks::loadDerived);
        PAUSE_OVER.await();
      }
      case "upgrade" -> {
        BOTH.countDown();
        Stage.start("left", () -> locks(x.readLock(), x.writeLock()));
      }
      case "join" -> Stage.start("left", () -> joinHolding(first));
      case "init-join" -> Stage.start("left", Parent::load);
      case "future" -> Stage.start("left", () -> awaitHolding(first));
      case "virtual" -> {
        Stage.startVirtual("left", () -> monitors(first, second));
        Stage.startVirtual("right", () -> monitors(second, first));
      }
      case "virtual-beside-ticker" -> {
        Stage.startVirtual("ticker", () -> Stage.repeat(() -> Thread.sleep(200)));
        Stage.startVirtual("left", () -> monitors(first, second));
        Stage.startVirtual("right", () -> monitors(second, first));
      }
      case "virtual-reentrant" -> {
        Stage.startVirtual("left", () -> locks(a, b));
        Stage.startVirtual("right", () -> locks(b, a));
      }
      case "downgrade" ->
          pair(
              () -> inOrder(x.writeLock(), x.readLock()),
              () -> inOrder(x.writeLock(), x.readLock()));
      case "virtual-in-order" -> {
        Stage.startVirtual("left", () -> inOrder(a, b));
        Stage.startVirtual("right", () -> inOrder(a, b));
      }
      case "slow-init" -> {
        BOTH.countDown();
        Stage.start("left", Slow::load);
      }
      default -> throw new IllegalArgumentException(args[0]);
    }
    BOTH.await();
    Stage.ready();
  }

  private static void pair(Stage.Work left, Stage.Work right) {
    Stage.start("left", left);
    Stage.start("right", right);
  }

  private static void meet() {
    BOTH.countDown();
    Stage.unchecked(BOTH::await).run();
  }

  private static void locks(Lock first, Lock second) throws InterruptedException {
    first.lockInterruptibly();
    meet();
    second.lockInterruptibly(); // stalls: locks
  }

  private static void inOrder(Lock first, Lock second) throws Exception {
    meet();
    Stage.repeat(
        () -> {
          first.lockInterruptibly();
          second.lockInterruptibly();
          Thread.sleep(5);
          first.unlock();
          second.unlock();
          Thread.sleep(5);
        });
  }

  private static void monitors(Object first, Object second) {
    synchronized (first) {
      meet();
      synchronized (second) {
        BOTH.countDown(); // stalls: monitors
      }
    }
  }

  private static void monitorThenLock(Object monitor, Lock lock) throws InterruptedException {
    synchronized (monitor) {
      meet();
      lock.lockInterruptibly(); // stalls: mixed
    }
  }

  private static void lockThenMonitor(Lock lock, Object monitor) throws InterruptedException {
    lock.lockInterruptibly();
    meet();
    synchronized (monitor) {
      lock.unlock();
    }
  }

  private static void joinHolding(Object monitor) throws InterruptedException {
    synchronized (monitor) {
      BOTH.countDown();
      meet();
      Thread child = new Thread(() -> monitors(monitor, monitor), "right");
      child.start();
      child.join(); // stalls: join
    }
  }

  private static void awaitHolding(Object monitor) throws Exception {
    synchronized (monitor) {
      BOTH.countDown();
      meet();
      Future<?> task = Stage.pool("right", 1).submit(() -> monitors(monitor, monitor));
      task.get(); // stalls: future
    }
  }

  private static void loadInChild() {
    try {
      Stage.start("right", Parent::load).join(); // stalls: init-join
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static void loadDerived() throws Exception {
    Stage.await(() -> BOTH.getCount() == 1);
    BOTH.countDown();
    Derived.loadToo();
  }

  private static final class Left {
    static {
      meet();
      Right.load(); // stalls: class-init
    }

    static void load() {}
  }

  private static final class Right {
    static {
      meet();
      Left.load();
    }

    static void load() {}
  }

  private static final class Parent {
    static {
      BOTH.countDown();
      meet();
      loadInChild();
    }

    static void load() {}
  }

  private static final class Slow {
    static {
      meet();
      Stage.unchecked(Stage::forever).run();
    }

    static void load() {}
  }

  private static class Base {
    static {
      meet();
      Stage.unchecked(() -> Thread.sleep(300)).run();
      PAUSE_OVER.countDown();
      Derived.loadToo(); // stalls: subclass-init
    }

    static void load() {}
  }

  private static final class Derived extends Base {
    static void loadToo() {}
  }
}
