package io.kubestall.operator.inspection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class TurnsTest {
  private final CompletableFuture<Void> gate = new CompletableFuture<>();
  private final List<String> order = new CopyOnWriteArrayList<>();

  @Test
  void aBusyNamespaceDoesNotStarveAnother() throws Exception {
    try (var turns = new Turns(1)) {
      var work =
          new ArrayList<Future<?>>(List.of(turns.submit("busy", "first", false, gate::join)));
      for (String name : List.of("busy/1", "busy/2", "busy/3", "quiet/1")) {
        work.add(
            turns.submit(name.substring(0, name.indexOf('/')), name, false, () -> order.add(name)));
      }
      gate.complete(null);
      for (Future<?> task : work) {
        task.get(1, TimeUnit.MINUTES);
      }
      assertThat(order).containsExactly("busy/1", "quiet/1", "busy/2", "busy/3");
    }
  }

  @Test
  void workThatWaitsForItsPodHoldsNoThreadAndCanBeCalledOff() throws Exception {
    try (var turns = new Turns(2)) {
      Future<?> first = turns.submit("shop", "a", false, gate::join);
      turns.submit("shop", "a", false, () -> order.add("called off")).cancel(true);
      Future<?> second = turns.submit("shop", "a", false, () -> order.add("same pod"));

      turns.submit("shop", "b", false, () -> order.add("other pod")).get(1, TimeUnit.MINUTES);
      assertThat(first).isNotDone();
      gate.complete(null);
      second.get(1, TimeUnit.MINUTES);

      assertThat(order).containsExactly("other pod", "same pod");
    }
  }
}
