package io.kubestall.scenarios;

import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** Locks that are held for too long or never released, and locks that are used well. */
public final class Locks {
  private static final Object MONITOR = new Object();
  private static final Object OUTER = new Object();
  private static final ReentrantLock LOCK = new ReentrantLock();
  private static final ReentrantReadWriteLock SHARED = new ReentrantReadWriteLock();

  private Locks() {}

  public static void main(String[] args) throws Exception {
    switch (args[0]) {
      case "socket" -> {
        Socket peer = Peers.silent();
        Stage.Work read = () -> Peers.keep(peer.getInputStream().read()); // stalls: socket
        Stage.start("holder", () -> synchronize(MONITOR, read));
        Stage.awaitIn("SocketInputStream.read", 1);
        Stage.queue("caller", 4, () -> synchronize(MONITOR, () -> {}));
      }
      case "future" -> {
        hold(LOCK, () -> new CompletableFuture<String>().get()); // stalls: future
        Stage.queue("caller", 4, () -> locked(LOCK, () -> {}));
      }
      case "task" -> {
        Future<?> task = Stage.pool("backend", 1).submit(Stage.unchecked(Stage::forever));
        ExecutorService callers = Stage.pool("caller", 5);
        for (int i = 0; i < 5; i++) {
          callers.execute(Stage.unchecked(() -> await(task)));
          Stage.awaitIn("FutureTask.get", 1);
        }
      }
      case "chain" -> {
        hold(LOCK, () -> Thread.sleep(Long.MAX_VALUE)); // stalls: chain
        Stage.queue("middle", 1, () -> synchronize(OUTER, () -> locked(LOCK, () -> {})));
        Stage.queue("caller", 4, () -> synchronize(OUTER, () -> {}));
      }
      case "reader" -> {
        hold(SHARED.readLock(), () -> Thread.sleep(Long.MAX_VALUE)); // stalls: reader
        Stage.queue("writer", 1, () -> locked(SHARED.writeLock(), () -> {}));
        Stage.queue("caller", 3, () -> locked(SHARED.readLock(), () -> {}));
      }
      case "owner-ended" -> {
        Stage.start("leaker", LOCK::lock).join();
        Stage.queue("caller", 4, () -> locked(LOCK, () -> {}));
      }
      case "owner-idle" -> {
        Stage.pool("leaker", 1).submit(LOCK::lock).get();
        Stage.queue("caller", 4, () -> locked(LOCK, () -> {}));
      }
      case "released" -> {
        ExecutorService pool = Stage.pool("worker", 2);
        Stage.Work task = () -> locked(LOCK, () -> Thread.sleep(5));
        Stage.start("source", () -> Stage.repeat(() -> pool.submit(Stage.unchecked(task)).get()));
      }
      case "in-order" -> Stage.queue("caller", 3, () -> Stage.repeat(Locks::briefly));
      case "condition" -> {
        var changed = LOCK.newCondition();
        Stage.queue(
            "consumer",
            6,
            () ->
                locked(
                    LOCK,
                    () -> {
                      while (true) {
                        changed.await();
                      }
                    }));
        Stage.queue(
            "waiter",
            6,
            () ->
                synchronize(
                    MONITOR,
                    () -> {
                      while (true) {
                        MONITOR.wait();
                      }
                    }));
      }
      case "acceptors" -> {
        ServerSocket server = Peers.listen(50);
        Stage.start("acceptor-0", () -> synchronize(MONITOR, server::accept));
        Stage.awaitIn("ServerSocket.accept", 1);
        Stage.queue("acceptor", 4, () -> synchronize(MONITOR, server::accept));
      }
      case "join" ->
          Stage.start(
              "parent",
              () -> synchronize(MONITOR, () -> Stage.start("child", Stage::forever).join()));
      default -> throw new IllegalArgumentException(args[0]);
    }
    Stage.ready();
  }

  private static synchronized void await(Future<?> task) throws Exception {
    task.get(); // stalls: task
  }

  private static void briefly() throws Exception {
    synchronize(OUTER, () -> locked(LOCK, () -> Thread.sleep(1)));
    Thread.sleep(20);
  }

  private static void hold(Lock lock, Stage.Work work) throws Exception {
    Stage.awaitWaiting(Stage.start("holder", () -> locked(lock, work)));
  }

  private static void synchronize(Object monitor, Stage.Work work) throws Exception {
    synchronized (monitor) {
      work.run();
    }
  }

  private static void locked(Lock lock, Stage.Work work) throws Exception {
    lock.lock(); // stalls: locked
    try {
      work.run();
    } finally {
      lock.unlock();
    }
  }
}
