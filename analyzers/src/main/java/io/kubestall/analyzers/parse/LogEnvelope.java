package io.kubestall.analyzers.parse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Takes text out of what log pipelines wrap it in: JSON records, escapes and colours. */
final class LogEnvelope {
  private static final Set<String> MESSAGE_FIELDS =
      Set.of("log", "message", "MESSAGE", "msg", "textPayload", "line", "body", "_raw");
  private static final Pattern COLOUR = Pattern.compile("\033\\[[0-9;]{0,32}[mK]");

  // Held apart so that Jackson is loaded only for a log that needs it.
  private static final class Factory {
    static final JsonFactory JSON =
        JsonFactory.builder().disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES).build();
  }

  private LogEnvelope() {}

  /** The line or lines that this one wraps, if it wraps any. */
  static @Nullable String open(String line) {
    if (line.indexOf('\033') >= 0) {
      String plain = COLOUR.matcher(line).replaceAll("");
      if (plain.length() < line.length()) {
        return plain;
      }
    }
    int record = line.endsWith("}") || line.endsWith("},") ? line.indexOf("{\"") : -1;
    String message = record < 0 ? null : message(line.substring(record));
    return message != null ? message : unfold(line);
  }

  /** A stack that was folded into one line, with its line breaks back. */
  static @Nullable String unfold(String line) {
    if (line.contains("#012#011at ")) {
      return line.replace("#015", "").replace("#012", "\n");
    }
    if (line.contains("\\n\\tat ")) {
      return line.replace("\\r\\n", "\n").replace("\\n", "\n").replace("\\\"", "\"");
    }
    return null;
  }

  private static @Nullable String message(String record) {
    try (JsonParser json = Factory.JSON.createParser(record)) {
      String message = null;
      json.nextToken();
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String field = json.currentName();
        if (json.nextToken() == JsonToken.VALUE_STRING
            && message == null
            && MESSAGE_FIELDS.contains(field)) {
          message = json.getText();
        }
        json.skipChildren();
      }
      return message;
    } catch (IOException notJson) {
      return null;
    }
  }
}
