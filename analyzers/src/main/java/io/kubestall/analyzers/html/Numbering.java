package io.kubestall.analyzers.html;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Numbers values in the order in which they first appear. */
final class Numbering<T> {
  private final Map<T, Integer> numbers = new LinkedHashMap<>();

  int of(T value) {
    return numbers.computeIfAbsent(value, key -> numbers.size());
  }

  boolean has(T value) {
    return numbers.containsKey(value);
  }

  /** In the order of their numbers. */
  List<T> values() {
    return List.copyOf(numbers.keySet());
  }
}
