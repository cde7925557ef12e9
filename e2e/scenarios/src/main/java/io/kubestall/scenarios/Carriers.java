package io.kubestall.scenarios;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;

/** Virtual threads that block while pinned, or without. Run with two carriers. */
public final class Carriers {
  private static final CountDownLatch BOTH = new CountDownLatch(2);

  private Carriers() {}

  public static void main(String[] args) throws Exception {
    if (args[0].equals("busy")) {
      for (int i = 1; i <= 50; i++) {
        Stage.startVirtual("request-" + i, () -> Stage.repeat(() -> Thread.sleep(1)));
      }
      Stage.ready();
    }
    boolean pinned = args[0].equals("pinned");
    Stage.startVirtual("virtual-1", args[0].equals("unpinned") ? Carriers::fetch : Prices::load);
    Stage.startVirtual("virtual-2", pinned ? Rates::load : Carriers::fetch);
    BOTH.await();
    for (int i = 1; i <= 20; i++) {
      Stage.startVirtual("request-" + i, Stage::forever);
    }
    Stage.ready();
  }

  private static void fetch() {
    BOTH.countDown();
    new CompletableFuture<String>().join(); // stalls: pinned
  }

  private static final class Prices {
    static {
      fetch();
    }

    static void load() {}
  }

  private static final class Rates {
    static {
      fetch();
    }

    static void load() {}
  }
}
