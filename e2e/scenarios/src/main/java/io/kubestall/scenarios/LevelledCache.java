package io.kubestall.scenarios;

import java.util.LinkedHashMap;
import java.util.Map;

/** Healthy: orders arrive as in {@link SlowConsumer}, but a full cache drops one for each. */
public final class LevelledCache {
  private static final int CAPACITY = 12_000;

  private final Map<Long, Order> recent = new LinkedHashMap<>();
  private long next;

  private LevelledCache() {}

  public static void main(String[] args) throws Exception {
    var cache = new LevelledCache();
    cache.admit(CAPACITY);
    Stage.start(
        "order-intake",
        () ->
            Stage.repeat(
                () -> {
                  cache.admit(15);
                  Thread.sleep(100);
                }));
    Stage.ready();
  }

  private void admit(int orders) {
    for (int i = 0; i < orders; i++, next++) {
      recent.put(next, Order.numbered(next));
      recent.remove(next - CAPACITY);
    }
  }
}
