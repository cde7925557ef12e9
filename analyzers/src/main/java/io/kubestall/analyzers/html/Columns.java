package io.kubestall.analyzers.html;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes a table as one JSON field a column, which {@code rows} in model.js turns back. */
record Columns<T>(List<T> rows, JsonGenerator json) {
  /** A column of strings, numbers or nulls. */
  void plain(String name, Function<T, @Nullable Object> cell) throws IOException {
    json.writeArrayFieldStart(name);
    for (T row : rows) {
      json.writeObject(cell.apply(row));
    }
    json.writeEndArray();
  }

  /** A column whose values repeat, so each is written once. */
  void shared(String name, Function<T, Object> cell) throws IOException {
    var values = new Numbering<Object>();
    json.writeObjectFieldStart(name);
    plain("at", row -> values.of(cell.apply(row)));
    new Columns<>(values.values(), json).plain("values", value -> value);
    json.writeEndObject();
  }
}
