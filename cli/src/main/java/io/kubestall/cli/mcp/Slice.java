package io.kubestall.cli.mcp;

import io.kubestall.analyzers.render.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One page of a list.
 *
 * @param nextOffset absent on the last page
 */
record Slice(int total, List<Object> items, @Nullable Integer nextOffset) {
  private static final int USUAL_LIMIT = 50;
  private static final int MOST_CHARACTERS = 30_000;
  private static final Parameter OFFSET =
      Parameter.index("offset", "Where the page starts: the last page's nextOffset.");
  private static final Parameter LIMIT =
      Parameter.number(
          "limit", 1, 200, "The most items of the page; by default " + USUAL_LIMIT + ".");

  /** The parameters of a tool whose result is paged. */
  static List<Parameter> parameters(Parameter... own) {
    return Stream.concat(Stream.of(own), Stream.of(OFFSET, LIMIT)).toList();
  }

  /** A page also ends early when its items are long, since it has to fit a model's context. */
  static <T> Slice of(List<T> all, Arguments arguments, Function<T, Object> show) {
    int limit = arguments.number(LIMIT, USUAL_LIMIT);
    int next = arguments.number(OFFSET, 0);
    var items = new ArrayList<Object>();
    for (int characters = 0;
        next < all.size() && items.size() < limit && characters < MOST_CHARACTERS;
        next++) {
      Object item = show.apply(all.get(next));
      characters += Json.compact(item).length();
      items.add(item);
    }
    return new Slice(all.size(), items, next < all.size() ? next : null);
  }
}
