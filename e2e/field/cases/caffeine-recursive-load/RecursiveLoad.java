package shop;

import static shop.Callers.requests;
import static shop.Progress.stalled;
import static shop.TomcatServer.serve;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Two cache loaders each read the other's key of the same cache, so each holds the bin that the
 * other needs.
 */
public class RecursiveLoad {
  static final LoadingCache<Integer, Integer> RATES =
      Caffeine.newBuilder().maximumSize(1000).build(RecursiveLoad::load);
  static final CyclicBarrier BOTH = new CyclicBarrier(2);

  static Integer load(Integer key) throws Exception {
    BOTH.await();
    return RATES.get(1 - key);
  }

  public static void main(String[] args) throws Exception {
    AtomicInteger n = new AtomicInteger();
    serve(200, () -> RATES.get(n.getAndIncrement() % 2));
    requests(40);
    stalled();
  }
}
