package io.kubestall.operator.inspection;

import io.kubestall.operator.storage.Slot;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Chooses the recordings that make room: the oldest of the namespace that holds the most. One that
 * holds no more than an equal share loses none, whatever the others do.
 */
final class Eviction {
  private record Sized(Slot slot, long bytes, long modified) {}

  /** What one namespace has on the volume. */
  private static final class Holding {
    final Deque<Sized> oldestFirst = new ArrayDeque<>();
    long bytes;
  }

  private Eviction() {}

  static List<Slot> choose(List<Slot> slots, long budget, Predicate<Slot> evictable) {
    Map<String, Holding> holdings = new HashMap<>();
    slots.stream()
        .map(slot -> new Sized(slot, slot.bytes(), slot.folder().toFile().lastModified()))
        .sorted(Comparator.comparingLong(Sized::modified))
        .forEach(
            sized -> {
              Holding holding =
                  holdings.computeIfAbsent(
                      sized.slot().inspection().namespace(), any -> new Holding());
              holding.bytes += sized.bytes();
              if (evictable.test(sized.slot())) {
                holding.oldestFirst.add(sized);
              }
            });
    long excess = holdings.values().stream().mapToLong(holding -> holding.bytes).sum() - budget;
    var chosen = new ArrayList<Slot>();
    while (excess > 0) {
      Optional<Holding> largest =
          holdings.values().stream()
              .filter(holding -> holding.bytes > budget / holdings.size())
              .filter(holding -> !holding.oldestFirst.isEmpty())
              .max(Comparator.comparingLong(holding -> holding.bytes));
      if (largest.isEmpty()) {
        break;
      }
      Sized oldest = largest.get().oldestFirst.remove();
      largest.get().bytes -= oldest.bytes();
      excess -= oldest.bytes();
      chosen.add(oldest.slot());
    }
    return chosen;
  }
}
