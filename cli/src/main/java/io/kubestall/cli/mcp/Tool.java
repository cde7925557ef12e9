package io.kubestall.cli.mcp;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Something that a client can call.
 *
 * @param readOnly whether it leaves JVMs and the cluster untouched
 */
record Tool(
    String name, String description, boolean readOnly, List<Parameter> parameters, Work work) {
  /** Gives records, maps and lists, which become the result's JSON. */
  interface Work {
    Object run(Arguments arguments) throws IOException;
  }

  /** The SDK checks every call against it. */
  Map<String, Object> schema() {
    var properties = new LinkedHashMap<String, Object>();
    parameters.forEach(parameter -> properties.put(parameter.name(), parameter.schema()));
    List<String> required =
        parameters.stream().filter(Parameter::required).map(Parameter::name).toList();
    return Map.of(
        "type",
        "object",
        "properties",
        properties,
        "required",
        required,
        "additionalProperties",
        false);
  }
}
