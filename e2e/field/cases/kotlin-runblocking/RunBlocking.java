package shop;

import static shop.Progress.done;
import static shop.Progress.stalled;

import kotlinx.coroutines.BuildersKt;
import kotlinx.coroutines.CoroutineStart;
import kotlinx.coroutines.Dispatchers;
import kotlinx.coroutines.GlobalScope;

/**
 * Every Dispatchers.Default worker is in runBlocking, waiting for a coroutine that needs a
 * Dispatchers.Default worker.
 */
public class RunBlocking {
  static Object loadProfile() {
    try {
      Thread.sleep(500);
      return BuildersKt.runBlocking(Dispatchers.getDefault(), (scope, continuation) -> "profile");
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  public static void main(String[] args) throws Exception {
    System.setProperty("kotlinx.coroutines.scheduler.core.pool.size", "4");
    for (int i = 0; i < 50; i++) {
      BuildersKt.launch(
          GlobalScope.INSTANCE,
          Dispatchers.getDefault(),
          CoroutineStart.DEFAULT,
          (scope, continuation) -> {
            loadProfile();
            done();
            return kotlin.Unit.INSTANCE;
          });
    }
    stalled();
    Thread.currentThread().join();
  }
}
