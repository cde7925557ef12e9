package shop;

import static shop.Callers.request;
import static shop.Progress.stalled;
import static shop.Threads.pool;
import static shop.Threads.task;
import static shop.TomcatServer.serve;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;

/** Both workers of a fixed pool wait for subtasks that are queued on the same pool. */
public class OwnSubtasks {
  static final ExecutorService ROUTERS = pool("router", 2);

  static void route() throws Exception {
    Thread.sleep(300);
    Future<Integer> estimate = ROUTERS.submit(() -> 42);
    estimate.get();
  }

  static void plan() {
    CompletableFuture.runAsync(task(OwnSubtasks::route), ROUTERS).join();
  }

  public static void main(String[] args) throws Exception {
    serve(200, OwnSubtasks::plan);
    for (int i = 0; i < 12; i++) {
      request();
    }
    stalled();
  }
}
