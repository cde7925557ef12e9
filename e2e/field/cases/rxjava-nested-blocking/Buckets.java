package shop;

import static shop.Progress.done;
import static shop.Threads.start;

import io.reactivex.rxjava3.core.Flowable;
import io.reactivex.rxjava3.core.Single;
import io.reactivex.rxjava3.schedulers.Schedulers;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Every thread of RxJava's computation scheduler is in blockingGet, for work that is queued on that
 * scheduler.
 */
public class Buckets {
  static final CountDownLatch ALL_BUSY =
      new CountDownLatch(Runtime.getRuntime().availableProcessors());

  static String open(int id) throws InterruptedException {
    ALL_BUSY.countDown();
    ALL_BUSY.await();
    return Single.timer(500, TimeUnit.MILLISECONDS).map(tick -> "bucket-" + id).blockingGet();
  }

  public static void main(String[] args) throws Exception {
    start("ready", Progress::stalled);
    Flowable.range(0, 100)
        .flatMapSingle(id -> Single.just(id).observeOn(Schedulers.computation()).map(Buckets::open))
        .blockingForEach(bucket -> done());
  }
}
