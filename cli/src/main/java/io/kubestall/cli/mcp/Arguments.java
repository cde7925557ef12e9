package io.kubestall.cli.mcp;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The arguments of one call, which have passed the tool's schema. */
record Arguments(Map<String, Object> values) {
  @Nullable String text(Parameter parameter) {
    return (String) values.get(parameter.name());
  }

  String text(Parameter parameter, String usual) {
    return Objects.requireNonNullElse(text(parameter), usual);
  }

  List<String> texts(Parameter parameter) {
    return values.get(parameter.name()) instanceof List<?> list
        ? list.stream().map(String::valueOf).toList()
        : List.of();
  }

  int number(Parameter parameter, int usual) {
    return values.get(parameter.name()) instanceof Number number ? number.intValue() : usual;
  }
}
