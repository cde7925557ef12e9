package shop;

import static shop.Progress.done;
import static shop.Progress.stalled;
import static shop.Threads.pool;
import static shop.Threads.start;
import static shop.Threads.task;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/**
 * A reader waits for a helper that needs the read lock too, but is queued behind a writer that
 * waits for the first reader.
 */
public class QueuedWriter {
  static final ReadWriteLock LOCK = new ReentrantReadWriteLock();
  static final ExecutorService IO = pool("io", 4);

  static void call() throws Exception {
    LOCK.readLock().lock();
    try {
      Thread.sleep(600);
      IO.submit(Settings::read).get();
    } finally {
      LOCK.readLock().unlock();
    }
    done();
  }

  static class Settings {
    static void read() {
      LOCK.readLock().lock();
      LOCK.readLock().unlock();
    }

    static void replace() {
      LOCK.writeLock().lock();
      LOCK.writeLock().unlock();
    }
  }

  public static void main(String[] args) throws Exception {
    ExecutorService clients = pool("client", 8);
    clients.execute(task(QueuedWriter::call));
    Thread.sleep(200);
    start("reconfigure", Settings::replace);
    Thread.sleep(200);
    for (int i = 0; i < 7; i++) {
      clients.execute(task(QueuedWriter::call));
    }
    stalled();
  }
}
