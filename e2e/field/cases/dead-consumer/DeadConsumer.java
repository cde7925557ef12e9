package shop;

import static shop.Progress.done;
import static shop.Threads.pool;
import static shop.Threads.start;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;

/** The consumers ended on an exception, so the queue is full and the producer stays in put. */
public class DeadConsumer {
  static final BlockingQueue<String> DOCUMENTS = new ArrayBlockingQueue<>(100);

  static Void index() throws InterruptedException {
    while (true) {
      Integer.parseInt(DOCUMENTS.take());
    }
  }

  static void readIndex() throws InterruptedException {
    for (int i = 0; ; i++) {
      DOCUMENTS.put(i < 1000 ? "" + i : "damaged");
      done();
    }
  }

  public static void main(String[] args) throws Exception {
    ExecutorService indexers = pool("indexer", 4);
    for (int i = 0; i < 4; i++) {
      indexers.submit(DeadConsumer::index);
    }
    start("ready", Progress::stalled);
    readIndex();
  }
}
