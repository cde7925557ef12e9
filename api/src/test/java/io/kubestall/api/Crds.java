package io.kubestall.api;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.fabric8.crd.generator.annotation.AdditionalPrinterColumn;
import io.fabric8.crdv2.generator.CRDGenerator;
import io.fabric8.crdv2.generator.CustomResourceInfo;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.apiextensions.v1.CustomResourceDefinition;
import io.fabric8.kubernetes.api.model.apiextensions.v1.JSONSchemaProps;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Generates a CRD from its type, and adds what the generator has no annotation for. */
final class Crds {
  private static final KubernetesSerialization YAML = new KubernetesSerialization();

  private Crds() {}

  static CustomResourceDefinition of(Class<? extends HasMetadata> type, Path scratch)
      throws IOException {
    new CRDGenerator()
        .customResources(CustomResourceInfo.fromClass(type))
        .inOutputDir(scratch.toFile())
        .generate();
    Path file = scratch.resolve(HasMetadata.getFullResourceName(type) + "-v1.yml");
    var crd = YAML.unmarshal(Files.readString(file), CustomResourceDefinition.class);
    var version = crd.getSpec().getVersions().get(0);

    // The generator sorts the columns by their paths.
    List<String> declared =
        Stream.of(type.getAnnotationsByType(AdditionalPrinterColumn.class))
            .map(AdditionalPrinterColumn::name)
            .toList();
    version
        .getAdditionalPrinterColumns()
        .sort(Comparator.comparing(column -> declared.indexOf(column.getName())));

    var schema = version.getSchema().getOpenAPIV3Schema();
    schema.setDescription(type.getAnnotation(JsonClassDescription.class).value());
    var conditions = schema.getProperties().get("status").getProperties().get("conditions");
    if (conditions != null) {
      conditions.setXKubernetesListType("map");
      conditions.setXKubernetesListMapKeys(List.of("type"));
    }
    JSONSchemaProps spec = schema.getProperties().get("spec");
    if (type == StallPolicy.class) {
      leaveOutWhatThePolicyFillsIn(spec.getProperties());
      spec.getProperties().remove("namespaceSelector");
    } else if (type == ClusterStallPolicy.class) {
      leaveOutWhatThePolicyFillsIn(spec.getProperties());
      widenToTheCluster(spec);
    }
    dropRepeatedRules(schema);
    return crd;
  }

  // A template is an inspection's spec, less the pods and the trigger.
  private static void leaveOutWhatThePolicyFillsIn(Map<String, JSONSchemaProps> spec) {
    JSONSchemaProps template = spec.get("template");
    template.setRequired(List.of());
    template.getProperties().remove("trigger");
    JSONSchemaProps target = template.getProperties().get("target");
    target.getProperties().keySet().removeAll(List.of("pod", "selector", "workload"));
    target.setXKubernetesValidations(List.of());
    target.setDescription("Which container and JVMs of a pod to inspect.");
    target.setDefault(new ObjectMapper().createObjectNode());
  }

  // The other triggers need a list of the pods, which the operator keeps only of a namespace's.
  private static void widenToTheCluster(JSONSchemaProps spec) {
    spec.setRequired(List.of("triggers"));
    Map<String, JSONSchemaProps> fields = spec.getProperties();
    fields.get("selector").setDefault(new ObjectMapper().createObjectNode());
    fields.get("selector").setDescription("The pods to watch. By default all that may run a JVM.");
    fields
        .get("rateLimit")
        .setDescription("The most inspections that the policy makes in each namespace.");
    fields
        .get("historyLimit")
        .setDescription(
            "How many finished inspections of this policy to keep in each namespace, 1 to 500.");
    JSONSchemaProps triggers = fields.get("triggers");
    triggers.getProperties().keySet().retainAll(List.of("probeFailure", "crash", "alert"));
    triggers
        .getXKubernetesValidations()
        .forEach(
            rule -> rule.setRule("has(self.probeFailure) || has(self.crash) || has(self.alert)"));
  }

  // An annotation on a record component reaches both its field and its accessor.
  private static void dropRepeatedRules(JSONSchemaProps schema) {
    schema.setXKubernetesValidations(
        schema.getXKubernetesValidations().stream().distinct().toList());
    schema.getProperties().values().forEach(Crds::dropRepeatedRules);
  }

  static String yaml(CustomResourceDefinition crd) {
    return YAML.asYaml(crd)
        .replaceFirst("^---\n", "# Generated from the types in api/ by `make crds`.\n");
  }
}
