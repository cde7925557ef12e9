package io.kubestall.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.apiextensions.v1.CustomResourceDefinition;
import io.fabric8.kubernetes.api.model.apiextensions.v1.JSONSchemaProps;
import io.kubestall.testkit.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CrdTest {
  @TempDir Path scratch;

  @ParameterizedTest
  @ValueSource(
      classes = {
        StallInspection.class,
        StallPolicy.class,
        ClusterStallPolicy.class,
        RecordingDownload.class
      })
  void theChartHoldsTheCrdThatTheTypesGenerate(Class<? extends HasMetadata> type)
      throws IOException {
    String generated = Crds.yaml(Crds.of(type, scratch));
    Path file =
        Project.file("charts/kubestall/files/crds/" + HasMetadata.getPlural(type) + ".yaml");
    assertGenerated(file, generated);
  }

  @Test
  void theManualHoldsTheReferenceThatTheCrdsGenerate() throws IOException {
    var crds = new ArrayList<CustomResourceDefinition>();
    for (var type :
        List.of(
            StallInspection.class,
            StallPolicy.class,
            ClusterStallPolicy.class,
            RecordingDownload.class)) {
      crds.add(Crds.of(type, Files.createTempDirectory(scratch, "crd")));
    }

    assertGenerated(Project.file("docs/resources.md"), Reference.of(crds));
  }

  private static void assertGenerated(Path file, String generated) throws IOException {
    if (Boolean.getBoolean("kubestall.regenerate")) {
      Files.writeString(file, generated);
    }
    assertThat(Files.readString(file))
        .as("run `make crds`")
        .isEqualToNormalizingNewlines(generated);
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        StallInspection.class,
        StallPolicy.class,
        ClusterStallPolicy.class,
        RecordingDownload.class
      })
  void everyFieldIsDescribed(Class<? extends HasMetadata> type) throws IOException {
    var descriptions = new TreeMap<String, String>();
    collect(
        "",
        Crds.of(type, scratch).getSpec().getVersions().get(0).getSchema().getOpenAPIV3Schema(),
        descriptions);
    assertThat(descriptions)
        .hasSizeGreaterThan(5)
        .allSatisfy((field, description) -> assertThat(description).as(field).endsWith("."));
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        Phase.class,
        Target.Kind.class,
        Selector.Operator.class,
        InspectionSpec.CoreDump.class,
        Memory.HeapDump.class,
        Artifact.Kind.class,
        Trigger.Type.class
      })
  void wireNamesAreWhatJsonHolds(Class<? extends Enum<?>> type) {
    for (Enum<?> constant : type.getEnumConstants()) {
      assertThat(WireName.of(constant))
          .isEqualTo(new ObjectMapper().valueToTree(constant).asText());
    }
  }

  private static void collect(
      String path, JSONSchemaProps schema, Map<String, String> descriptions) {
    descriptions.put(path, schema.getDescription());
    JSONSchemaProps holder = schema.getItems() == null ? schema : schema.getItems().getSchema();
    holder
        .getProperties()
        .forEach((name, field) -> collect(path + "." + name, field, descriptions));
  }
}
