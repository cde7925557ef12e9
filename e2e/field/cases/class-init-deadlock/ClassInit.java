package shop;

import static shop.Progress.done;
import static shop.Progress.stalled;
import static shop.Threads.pool;
import static shop.Threads.task;

import java.util.concurrent.ExecutorService;

/**
 * The static initialiser of a class needs its subclass, and two threads initialise the two from
 * opposite ends.
 */
public class ClassInit {
  static class Column {
    static final Column EMPTY;

    static {
      task(() -> Thread.sleep(500)).run();
      EMPTY = new Constant();
    }
  }

  static class Constant extends Column {}

  public static void main(String[] args) throws Exception {
    ExecutorService queries = pool("query", 8);
    queries.execute(
        () -> {
          new Column();
          done();
        });
    Thread.sleep(100);
    for (int i = 0; i < 7; i++) {
      queries.execute(
          () -> {
            new Constant();
            done();
          });
      Thread.sleep(20);
    }
    stalled();
  }
}
