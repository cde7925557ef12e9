package io.kubestall.api;

import io.fabric8.kubernetes.api.model.apiextensions.v1.CustomResourceDefinition;
import io.fabric8.kubernetes.api.model.apiextensions.v1.JSONSchemaProps;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The reference page of the resources, from their CRDs. */
final class Reference {
  private Reference() {}

  static String of(List<CustomResourceDefinition> crds) {
    var page =
        new StringBuilder(
            "# Resources\n\nGenerated from the CRDs by `make crds`. `kubectl explain` gives the same text.\nAll are in `kubestall.io/v1alpha1`, and all but ClusterStallPolicy are namespaced.\n");
    for (CustomResourceDefinition crd : crds) {
      JSONSchemaProps schema = crd.getSpec().getVersions().get(0).getSchema().getOpenAPIV3Schema();
      page.append(
          "\n## %s\n\n%s\n\n| Field | Type | Default | Meaning |\n|---|---|---|---|\n"
              .formatted(crd.getSpec().getNames().getKind(), schema.getDescription()));
      rows("", schema, page);
    }
    return page.toString();
  }

  private static void rows(String prefix, JSONSchemaProps parent, StringBuilder page) {
    new TreeMap<>(parent.getProperties())
        .forEach(
            (name, field) -> {
              boolean list = field.getItems() != null;
              JSONSchemaProps value = list ? field.getItems().getSchema() : field;
              String path = prefix + name + (list ? "[]" : "");
              String usual =
                  parent.getRequired().contains(name) && !prefix.startsWith("status")
                      ? "required"
                      : field.getDefault() == null || field.getDefault().isObject()
                          ? ""
                          : "`" + field.getDefault().asText() + "`";
              page.append(
                  "| `%s` | %s | %s | %s |\n"
                      .formatted(path, type(value), usual, field.getDescription()));
              // A template's fields are an inspection's.
              if (!path.equals("spec.template")) {
                rows(path + ".", value, page);
              }
            });
  }

  private static String type(JSONSchemaProps value) {
    return value.getEnum().isEmpty()
        ? Objects.requireNonNullElse(value.getType(), "integer or string")
        : value.getEnum().stream()
            .map(choice -> "`" + choice.asText() + "`")
            .collect(Collectors.joining(", "));
  }
}
