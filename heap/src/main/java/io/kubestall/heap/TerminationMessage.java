package io.kubestall.heap;

import io.kubestall.analyzers.render.Json;
import io.kubestall.analyzers.render.Printable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The Job's result as JSON that fits a container's termination message. */
final class TerminationMessage {
  static final int MOST_BYTES = 3500;

  /** A character takes up to six bytes, so two texts of this length always fit. */
  private static final int SHORTEST_TEXT = 250;

  private record Result(
      String summary, @Nullable String location, double share, List<String> evidence) {}

  private TerminationMessage() {}

  static String of(HeapAnalysis analysis) {
    Holder largest = analysis.holders().get(0);
    String summary = shortened(analysis.summary(), SHORTEST_TEXT);
    String location =
        largest.location() == null
            ? null
            : shortened(Printable.of(largest.location()), SHORTEST_TEXT);
    List<String> evidence =
        analysis.evidence().stream().map(line -> shortened(line, MOST_BYTES / 3)).toList();
    for (int lines = evidence.size(); ; lines--) {
      String json =
          Json.compact(new Result(summary, location, largest.share(), evidence.subList(0, lines)));
      if (json.length() <= MOST_BYTES) {
        return json;
      }
    }
  }

  static String error(String message) {
    return Json.compact(Map.of("error", shortened(message, 2 * SHORTEST_TEXT)));
  }

  /** The middle goes: a path ends in its holder, and an error in its remedy. */
  private static String shortened(String text, int most) {
    int[] points = text.codePoints().toArray();
    if (text.length() <= most) {
      return text;
    }
    int end = most / (points.length == text.length() ? 2 : 4) - 2;
    return new String(points, 0, end) + "..." + new String(points, points.length - end, end);
  }
}
