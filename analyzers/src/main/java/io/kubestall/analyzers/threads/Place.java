package io.kubestall.analyzers.threads;

import io.kubestall.analyzers.dump.Frame;
import io.kubestall.analyzers.frames.Action;
import io.kubestall.analyzers.frames.CallStack;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where a thread is: the application's line, the call that it made, and what that call does. */
public record Place(@Nullable Frame location, @Nullable Frame call, Action action) {
  public static Place of(Sighting thread) {
    CallStack stack = thread.stack();
    return new Place(stack.location().orElse(null), stack.call().orElse(null), thread.action());
  }

  /** The threads by place, in order of first appearance. */
  public static Collection<List<Sighting>> crowds(Stream<Sighting> threads) {
    return group(threads).values();
  }

  static Map<Place, List<Sighting>> group(Stream<Sighting> threads) {
    var groups = new LinkedHashMap<Place, List<Sighting>>();
    threads.forEachOrdered(
        thread -> groups.computeIfAbsent(of(thread), place -> new ArrayList<>()).add(thread));
    return groups;
  }
}
