package shop;

import static shop.Progress.awaitDone;
import static shop.Progress.done;
import static shop.Progress.healthy;

import com.lmax.disruptor.BusySpinWaitStrategy;
import com.lmax.disruptor.dsl.Disruptor;
import com.lmax.disruptor.dsl.ProducerType;
import java.util.concurrent.Executors;

/**
 * Healthy: a Disruptor's consumer waits for events with the busy-spin strategy, which uses a core
 * by design.
 */
public class Ring {
  public static void main(String[] args) throws Exception {
    Disruptor<long[]> disruptor =
        new Disruptor<>(
            () -> new long[1],
            1024,
            Executors.defaultThreadFactory(),
            ProducerType.MULTI,
            new BusySpinWaitStrategy());
    disruptor.handleEventsWith((event, sequence, endOfBatch) -> done());
    disruptor.start();
    for (int i = 0; i < 10; i++) {
      disruptor.publishEvent((event, sequence) -> event[0] = sequence);
    }
    awaitDone(10);
    healthy();
  }
}
