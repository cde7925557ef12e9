package io.kubestall.explain;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** A JSON object from a provider, as its scalar values by JSON pointer. */
record Message(Map<String, String> values) {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(16)
                  .maxNameLength(256)
                  .maxTokenCount(10_000)
                  .build())
          .build();

  /** Empty if the text is no JSON object. */
  static Optional<Message> parse(String json) {
    try (JsonParser parser = JSON.createParser(json)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        return Optional.empty();
      }
      var values = new HashMap<String, String>();
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token.isScalarValue() && token != JsonToken.VALUE_NULL) {
          values.put(parser.getParsingContext().pathAsPointer().toString(), parser.getText());
        }
      }
      return Optional.of(new Message(values));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** The first of these values that is there, or the empty text. */
  String at(String... pointers) {
    return Stream.of(pointers).map(values::get).filter(Objects::nonNull).findFirst().orElse("");
  }

  /** What either protocol says in place of an answer. */
  String error() {
    return at("/error/message", "/error", "/error/code");
  }
}
