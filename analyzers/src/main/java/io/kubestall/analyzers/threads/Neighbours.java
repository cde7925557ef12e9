package io.kubestall.analyzers.threads;

import io.kubestall.analyzers.dump.Frame;
import io.kubestall.analyzers.frames.CallStack;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The threads at work in each class. Where a dump names no holder, these are the suspects. */
final class Neighbours {
  private final Map<String, List<Sighting>> byClass = new HashMap<>();
  private final Set<String> withRunning = new HashSet<>();

  Neighbours(List<Sighting> threads) {
    for (Sighting thread : threads) {
      if (thread.isAtWork()) {
        thread.stack().applicationFrames().forEach(frame -> add(frame, thread));
        thread.stack().location().ifPresent(frame -> add(frame, thread));
      }
    }
  }

  List<Sighting> of(Sighting waiter) {
    return byClass.getOrDefault(site(waiter), List.of());
  }

  boolean anyRunsNear(Sighting waiter) {
    return withRunning.contains(site(waiter));
  }

  private void add(Frame frame, Sighting thread) {
    String name = CallStack.outerClass(frame.className());
    List<Sighting> known = byClass.computeIfAbsent(name, key -> new ArrayList<>());
    if (known.isEmpty() || known.get(known.size() - 1) != thread) {
      known.add(thread);
      if (thread.isRunning()) {
        withRunning.add(name);
      }
    }
  }

  private static String site(Sighting waiter) {
    return waiter
        .stack()
        .site()
        .or(waiter.stack()::location)
        .map(frame -> CallStack.outerClass(frame.className()))
        .orElse("");
  }
}
