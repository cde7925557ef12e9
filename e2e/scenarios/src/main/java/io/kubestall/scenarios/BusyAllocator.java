package io.kubestall.scenarios;

import java.util.List;
import java.util.stream.LongStream;

/** Healthy: allocates tens of megabytes a second and keeps only the latest batch. */
public final class BusyAllocator {
  private List<Order> batch = List.of();

  private BusyAllocator() {}

  public static void main(String[] args) throws Exception {
    var allocator = new BusyAllocator();
    Stage.start("order-export", () -> Stage.repeat(allocator::export));
    Stage.ready();
  }

  private void export() throws InterruptedException {
    long first = batch.isEmpty() ? 0 : batch.get(batch.size() - 1).id();
    batch = LongStream.range(first, first + 1000).mapToObj(Order::numbered).toList();
    Thread.sleep(20);
  }
}
