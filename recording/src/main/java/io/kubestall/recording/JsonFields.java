package io.kubestall.recording;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;

/** Reads the scalars of a small JSON document by their paths, such as {@code /jvms/0/pid}. */
public final class JsonFields {
  private static final int MAX_FIELDS = 100_000;

  /** Every field below a long path repeats it, so a small document could fill the heap. */
  private static final int MAX_PATH = 256;

  private static final JsonFactory JSON =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNestingDepth(16).maxNameLength(200).build())
          .build();

  private final Map<String, String> values = new HashMap<>();

  private JsonFields() {}

  public static JsonFields of(String text) throws IOException {
    var fields = new JsonFields();
    try (JsonParser json = JSON.createParser(text)) {
      int count = 0;
      for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
        if (!token.isScalarValue() || token == JsonToken.VALUE_NULL) {
          continue;
        }
        if (++count > MAX_FIELDS) {
          throw new IOException("more than " + MAX_FIELDS + " fields");
        }
        String path = json.getParsingContext().pathAsPointer().toString();
        if (path.length() <= MAX_PATH) {
          fields.values.put(path, json.getText());
        }
      }
    }
    return fields;
  }

  /** Empty where there is no such field. */
  public String text(String path) {
    return values.getOrDefault(path, "");
  }

  public OptionalLong number(String path) {
    String text = text(path);
    return text.matches("-?\\d{1,18}")
        ? OptionalLong.of(Long.parseLong(text))
        : OptionalLong.empty();
  }
}
