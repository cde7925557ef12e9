package io.kubestall.analyzers.libraries;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one library file says. */
record Library(String name, List<Entry> entries) {
  /**
   * One pattern.
   *
   * @param key the role or action that it is listed under; null in a plain list
   */
  record Entry(Section section, @Nullable Enum<?> key, String pattern) {}
}
