package io.kubestall.cli.mcp;

import java.util.List;
import java.util.Map;

/** One argument of a tool, with its JSON schema. */
record Parameter(String name, boolean required, Map<String, Object> schema) {
  static Parameter text(String name, String description) {
    return new Parameter(
        name, false, Map.of("type", "string", "minLength", 1, "description", description));
  }

  static Parameter texts(String name, String description) {
    return new Parameter(
        name,
        false,
        Map.of(
            "type",
            "array",
            "items",
            Map.of("type", "string"),
            "minItems",
            1,
            "description",
            description));
  }

  static Parameter choice(String name, List<String> values, String description) {
    return new Parameter(
        name, false, Map.of("type", "string", "enum", values, "description", description));
  }

  static Parameter number(String name, int least, int most, String description) {
    return new Parameter(
        name,
        false,
        Map.of("type", "integer", "minimum", least, "maximum", most, "description", description));
  }

  static Parameter index(String name, String description) {
    return number(name, 0, Integer.MAX_VALUE, description);
  }

  Parameter needed() {
    return new Parameter(name, true, schema);
  }
}
