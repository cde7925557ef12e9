package shop;

import static shop.Progress.done;
import static shop.Progress.stalled;

import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** Every boundedElastic worker calls block() on a Mono that is queued on boundedElastic. */
public class NestedBlock {
  static String enrich() throws InterruptedException {
    Thread.sleep(1000);
    return Mono.fromCallable(() -> "details").subscribeOn(Schedulers.boundedElastic()).block();
  }

  public static void main(String[] args) throws Exception {
    System.setProperty("reactor.schedulers.defaultBoundedElasticSize", "20");
    for (int i = 0; i < 100; i++) {
      Mono.fromCallable(NestedBlock::enrich)
          .subscribeOn(Schedulers.boundedElastic())
          .subscribe(value -> done());
    }
    stalled();
    Thread.currentThread().join();
  }
}
