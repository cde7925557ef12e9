package io.kubestall.scenarios;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Eight clients that order from a URL without end. It prints SERVED once they have had some
 * answers, and STUCK once they have had none, not even an error, for a while.
 */
public final class Shoppers {
  private static final int CLIENTS = 8;
  private static final Duration SILENCE = Duration.ofSeconds(4);

  private Shoppers() {}

  public static void main(String[] args) throws Exception {
    var served = new AtomicLong();
    var lastHeard = new AtomicLong(System.nanoTime());
    for (int i = 1; i <= CLIENTS; i++) {
      Stage.start(
          "shopper-" + i,
          () ->
              Stage.repeat(
                  () -> {
                    try {
                      ShopService.call(args[0]);
                      if (served.incrementAndGet() == 5 * CLIENTS) {
                        System.out.println("SERVED");
                      }
                    } catch (IOException notUpYet) {
                      Thread.sleep(300);
                    }
                    lastHeard.set(System.nanoTime());
                    Thread.sleep(100);
                  }));
    }
    System.out.println("READY");
    Stage.await(() -> System.nanoTime() - lastHeard.get() > SILENCE.toNanos());
    System.out.println("STUCK");
  }
}
