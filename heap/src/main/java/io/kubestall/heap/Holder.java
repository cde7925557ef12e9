package io.kubestall.heap;

import io.kubestall.analyzers.memory.ClassNames;
import io.kubestall.analyzers.render.Printable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A place where memory piles up.
 *
 * @param instances 1, or how many objects of the class hold it between them
 * @param location a field, a method or a class, with its package
 * @param share of the live heap, from 0 to 1
 * @param contents what it is full of, with the bytes that those retain
 * @param path from a GC root to the holder, or to the largest of many
 */
public record Holder(
    String className,
    long instances,
    Via via,
    @Nullable String location,
    long retainedBytes,
    double share,
    @Nullable ClassTotal contents,
    List<String> path) {

  /** How the holder is itself held at its location. */
  public enum Via {
    FIELD,
    LOCAL,
    OTHER
  }

  /** {@code The LinkedBlockingQueue in OrderFeed.queue holds 81% of the heap, in 41,000 Orders}. */
  public String summary() {
    return Printable.of(
        subject()
            + (Math.round(share * 100) + "% of the heap")
            + (contents == null
                ? ""
                : ", in " + ClassNames.counted(contents.instances(), contents.className())));
  }

  private String subject() {
    String place = location == null ? "" : member(location);
    if (instances > 1) {
      return ClassNames.counted(instances, className)
          + (place.isEmpty() ? "" : ", reached through " + place + ",")
          + " hold ";
    }
    String name = ClassNames.simple(className);
    return switch (via) {
      case FIELD -> "The " + name + " in " + place + " holds ";
      case LOCAL -> "The " + name + " in a local variable of " + place + " holds ";
      case OTHER ->
          className.startsWith("class ") && location != null
              ? "The static fields of " + ClassNames.simple(location) + " hold "
              : "One " + name + " holds ";
    };
  }

  private static String member(String location) {
    int dot = Math.max(0, location.lastIndexOf('.'));
    return ClassNames.simple(location.substring(0, dot)) + location.substring(dot);
  }
}
