package io.kubestall.sidecar.collect;

import io.kubestall.sidecar.attach.Obstacle;
import java.time.Instant;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/**
 * How the native program's attempt at a JVM's first dump went.
 *
 * @param obstacle null if there was none that lasts
 * @param dumpedAt null if attach gave no dump
 * @param feature the JDK's version, as that dump has it; 0 if it has none
 */
public record FirstRound(
    long pid, @Nullable Obstacle obstacle, @Nullable Instant dumpedAt, int feature) {
  /** From its four fields in order, with a gap's reason for the obstacle and 0 for no time. */
  public static FirstRound parse(String text) {
    var words = new StringTokenizer(text);
    long pid = Long.parseLong(words.nextToken());
    String reason = words.nextToken();
    Obstacle obstacle = null;
    for (Obstacle known : Obstacle.values()) {
      obstacle = known.keeps("").reason().equals(reason) ? known : obstacle;
    }
    long millis = Long.parseLong(words.nextToken());
    return new FirstRound(
        pid,
        obstacle,
        millis == 0 ? null : Instant.ofEpochMilli(millis),
        Integer.parseInt(words.nextToken()));
  }
}
