package io.kubestall.operator.inspection;

import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.operator.Urgency;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class TurnsTest {
  private final CompletableFuture<Void> gate = new CompletableFuture<>();
  private final List<String> order = new CopyOnWriteArrayList<>();

  @Test
  void aBusyNamespaceDoesNotStarveAnother() throws Exception {
    try (var turns = new Turns(1)) {
      var work =
          new ArrayList<Future<?>>(
              List.of(turns.submit("busy", "first", Urgency.REQUESTED, gate::join)));
      for (String name : List.of("busy/1", "busy/2", "busy/3", "quiet/1")) {
        work.add(
            turns.submit(
                name.substring(0, name.indexOf('/')),
                name,
                Urgency.REQUESTED,
                () -> order.add(name)));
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
    try (var turns = new Turns(4)) {
      Future<?> first = turns.submit("shop", "a", Urgency.REQUESTED, gate::join);
      turns.submit("shop", "a", Urgency.REQUESTED, () -> order.add("called off")).cancel(true);
      Future<?> second = turns.submit("shop", "a", Urgency.REQUESTED, () -> order.add("same pod"));

      turns
          .submit("shop", "b", Urgency.REQUESTED, () -> order.add("other pod"))
          .get(1, TimeUnit.MINUTES);
      assertThat(first).isNotDone();
      gate.complete(null);
      second.get(1, TimeUnit.MINUTES);

      assertThat(order).containsExactly("other pod", "same pod");
    }
  }

  @Test
  void eachNamespaceLeavesPlacesToTheNextAndAllLeaveSomeToTriggers() {
    try (var turns = new Turns(16)) {
      assertThat(Stream.of("a", "b", "c", "d").map(one -> flood(turns, one, Urgency.REQUESTED)))
          .containsExactly(10, 3, 1, 0);
      assertThat(flood(turns, "a", Urgency.TRIGGERED)).isEqualTo(2);
    }
  }

  @Test
  void aNamespaceCannotTakeEveryPlaceByCallingItsWorkTriggered() {
    try (var turns = new Turns(16)) {
      flood(turns, "a", Urgency.REQUESTED);
      flood(turns, "a", Urgency.TRIGGERED);

      assertThat(flood(turns, "b", Urgency.REQUESTED)).isPositive();
      assertThat(flood(turns, "c", Urgency.TRIGGERED)).isPositive();
    }
  }

  @Test
  void schedulesUseHalfOfThePlaces() {
    try (var turns = new Turns(16)) {
      assertThat(flood(turns, "a", Urgency.ROUTINE) + flood(turns, "b", Urgency.ROUTINE))
          .isEqualTo(8);
    }
  }

  @AfterEach
  void openGate() {
    gate.complete(null);
  }

  /** Submits more work than there are places, and returns how many it got. */
  private int flood(Turns turns, String namespace, Urgency urgency) {
    int before = turns.running();
    for (int pod = 0; pod < 20; pod++) {
      var unused = turns.submit(namespace, urgency + "-" + pod, urgency, gate::join);
    }
    return turns.running() - before;
  }
}
