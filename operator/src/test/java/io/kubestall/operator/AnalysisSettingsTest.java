package io.kubestall.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.kubestall.analyzers.libraries.InvalidLibraryException;
import io.kubestall.analyzers.libraries.UserLibraries;
import io.kubestall.api.InspectionSpec;
import io.kubestall.api.Trigger;
import io.kubestall.testkit.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnalysisSettingsTest {
  private static final List<String> PIECES =
      List.of("com", "Feed", "é", "7", ".", ".", ".", "*", "$", "<init>", "-", " ", "'");

  @TempDir Path folder;

  @Test
  void aMistakeInTheChartsLibrariesStopsTheOperatorWithItsLineAndCause() throws IOException {
    Path file = folder.resolve("settings.json");
    Map<String, String> libraries = Map.of("acme", "name: acme\nframes:\n  idel: [a.B.c]\n");
    new ObjectMapper()
        .writeValue(file.toFile(), Map.of("maskPatterns", List.of(), "libraries", libraries));

    assertThatThrownBy(() -> Settings.read(file))
        .hasMessageContaining("analysis.libraries.acme, line 3: \"idel\" is not one of");
  }

  @Test
  void aPolicysTemplateHandsItsAnalysisToEachInspection() {
    var template = Yaml.as(InspectionSpec.class, "{target: {pod: a}, analysis: {idle: [a.B.c]}}");

    InspectionSpec spec = template.aimedAt(template.target(), Yaml.as(Trigger.class, "{}"));

    assertThat(spec.analysis().idle()).containsExactly("a.B.c");
    assertThat(spec.analysis().applicationPackages()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "stallinspections, /analysis, idle",
    "stallinspections, /analysis, applicationPackages",
    "stallpolicies, /template/properties/analysis, idle",
    "stallpolicies, /template/properties/analysis, applicationPackages"
  })
  void theSchemaAndTheAnalysisAgreeOnWhatIsWellFormed(String crd, String path, String field)
      throws IOException {
    String text = Files.readString(Project.file("charts/kubestall/files/crds/" + crd + ".yaml"));
    JsonNode list =
        Yaml.as(JsonNode.class, text)
            .at("/spec/versions/0/schema/openAPIV3Schema/properties/spec/properties" + path)
            .at("/properties/" + field);
    Pattern schema = Pattern.compile(list.at("/items/pattern").asText());
    var random = new Random(1);
    int accepted = 0;
    for (int i = 0; i < 3000; i++) {
      var value = new StringBuilder();
      random.ints(1 + i % 6, 0, PIECES.size()).forEach(piece -> value.append(PIECES.get(piece)));
      boolean valid = schema.matcher(value).matches();
      assertThat(isWellFormed(field, value.toString())).as(value.toString()).isEqualTo(valid);
      accepted += valid ? 1 : 0;
    }
    assertThat(accepted).isBetween(50, 2000);
  }

  private static boolean isWellFormed(String field, String value) {
    boolean idle = field.equals("idle");
    try {
      UserLibraries.NONE.with(
          "spec", idle ? List.of() : List.of(value), idle ? List.of(value) : List.of());
      return true;
    } catch (InvalidLibraryException mistake) {
      // A near miss, such as a class without a method, has the right form and its own advice.
      return !mistake.getMessage().matches(".* is not a (method|package); write it .*");
    }
  }
}
